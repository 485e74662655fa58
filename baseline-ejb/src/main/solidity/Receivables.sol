// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";

/// One token for each agreed record that its proposer wants to sell. A token's id is the address
/// of a one-time key, its issuer, so it says nothing, and only that key can mint it. The issuer
/// has no gas: it signs, and anyone sends. Nothing burns a token, so none is minted twice.
contract Receivables is ERC721, EIP712 {
    struct Moves {
        uint64 count;
        uint64 lastBlock;
    }

    string private constant NAME = "Baseline Receivables";
    bytes32 private constant MINT = keccak256("Mint(uint256 tokenId)");
    bytes32 private constant SALE =
        keccak256("Sale(uint256 tokenId,address to,uint256 moves,uint256 deadline)");

    mapping(uint256 tokenId => Moves moves) private history;

    /// Of all tokens together. A reader who has as many Transfer events knows that it missed none.
    uint256 public totalMoves;

    error AlreadyMinted();
    error NotHeldByIssuer();
    error NotSignedByIssuer();
    error SaleExpired();

    constructor() ERC721(NAME, "RECEIVABLE") EIP712(NAME, "1") {}

    /// The token goes to its issuer whoever sends this, so there is nothing to front-run.
    function mint(address issuer, bytes calldata signature) external {
        uint256 tokenId = uint160(issuer);
        require(_ownerOf(tokenId) == address(0), AlreadyMinted());
        requireSigned(issuer, keccak256(abi.encode(MINT, tokenId)), signature);
        _mint(issuer, tokenId);
    }

    /// The signature counts the token's moves so far, so any move voids it, also if the token
    /// comes back. A contract that does not say that it takes such tokens is refused.
    function sell(address issuer, address to, uint256 deadline, bytes calldata signature) external {
        uint256 tokenId = uint160(issuer);
        require(_ownerOf(tokenId) == issuer, NotHeldByIssuer());
        // solhint-disable-next-line not-rely-on-time
        require(block.timestamp <= deadline, SaleExpired());
        bytes32 sale = keccak256(abi.encode(SALE, tokenId, to, history[tokenId].count, deadline));
        requireSigned(issuer, sale, signature);
        _safeTransfer(issuer, to, tokenId);
    }

    /// All zero for a token that is not minted. Minting is the first move. The block lets a reader
    /// find the last move's event with no search through the chain's past.
    function standing(uint256 tokenId)
        external
        view
        returns (address holder, uint256 moves, uint256 lastBlock)
    {
        return (_ownerOf(tokenId), history[tokenId].count, history[tokenId].lastBlock);
    }

    function _update(address to, uint256 tokenId, address auth)
        internal
        override
        returns (address)
    {
        history[tokenId] =
            Moves({count: history[tokenId].count + 1, lastBlock: uint64(block.number)});
        ++totalMoves;
        return super._update(to, tokenId, auth);
    }

    function requireSigned(address issuer, bytes32 message, bytes calldata signature) private view {
        (address signer,,) = ECDSA.tryRecoverCalldata(_hashTypedDataV4(message), signature);
        require(signer == issuer && signer != address(0), NotSignedByIssuer());
    }
}
