// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";

/// The one-time keys of an instance, whose digest is its name.
library Signers {
    error WrongSigners();

    /// The Keccak-256 of the addresses, less its last byte so that it fits the scalar field. Their
    /// rising order shows that none is there twice, and that none is zero.
    function digest(address[] memory signers) internal pure returns (uint256) {
        require(signers.length > 0, WrongSigners());
        address last = address(0);
        for (uint256 i = 0; i < signers.length; ++i) {
            require(signers[i] > last, WrongSigners());
            last = signers[i];
        }
        return uint256(keccak256(abi.encodePacked(signers))) >> 8;
    }

    /// Each signature is two words (EIP-2098).
    function recoverAll(bytes32 message, uint256[] calldata signatures)
        internal
        pure
        returns (address[] memory signers)
    {
        require(signatures.length % 2 == 0, WrongSigners());
        signers = new address[](signatures.length / 2);
        for (uint256 i = 0; i < signers.length; ++i) {
            signers[i] = recover(message, signatures[2 * i], signatures[2 * i + 1]);
        }
    }

    /// A signature that is malformed or has a high s recovers as address zero.
    function recover(bytes32 message, uint256 r, uint256 vs)
        internal
        pure
        returns (address signer)
    {
        (signer,,) = ECDSA.tryRecover(message, bytes32(r), bytes32(vs));
    }

    function include(address[] calldata signers, address one) internal pure returns (bool) {
        for (uint256 i = 0; i < signers.length; ++i) {
            if (signers[i] == one) {
                return true;
            }
        }
        return false;
    }
}
