// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {INPUTS, IVerifier, STEP_WORD} from "./IVerifier.sol";
import {MerkleTree} from "./MerkleTree.sol";

/// Anchors the states of one workflow's instances. Anyone may send a step, but it goes in only if
/// it is proved, signed by all of its instance's signers, and follows that instance's last state.
contract Shield is MerkleTree, EIP712 {
    bytes32 private constant TRANSITION = keccak256(
        "Transition(uint256 step,uint256 previous,uint256 next,uint256 signersDigest)"
    );

    IVerifier private immutable verifier;

    /// No leaf is older than this block, so a follower need not read the chain from its start.
    uint256 public immutable deployedAt;

    /// The last state of each instance, zero before its first. Signers are one-time keys, so their
    /// digest names the instance.
    mapping(uint256 signersDigest => uint256 state) public head;

    error MalformedStep();
    error CommitmentIsNotNextState();
    error NotTheLastState();
    error WrongSigners();
    error InvalidProof();

    constructor(IVerifier stepVerifier, uint256 height)
        MerkleTree(height)
        EIP712("Baseline Shield", "1")
    {
        verifier = stepVerifier;
        deployedAt = block.number;
    }

    function verifyAndPush(
        uint256[] calldata proof,
        uint256[] calldata publicInputs,
        bytes32 commitment
    ) external returns (bool) {
        require(publicInputs.length == INPUTS, MalformedStep());
        require(uint256(commitment) == publicInputs[1], CommitmentIsNotNextState());
        bytes32[] memory leaves = new bytes32[](1);
        leaves[0] = advance(proof, publicInputs);
        require(verifier.verify(proof, publicInputs), InvalidProof());
        append(leaves);
        return true;
    }

    /// Takes steps of any instances in order, all or none.
    function verifyAndPushBatch(uint256[][] calldata proofs, uint256[] calldata publicInputs)
        external
        returns (bool)
    {
        require(
            proofs.length > 0 && publicInputs.length == proofs.length * INPUTS, MalformedStep()
        );
        bytes32[] memory leaves = new bytes32[](proofs.length);
        for (uint256 i = 0; i < proofs.length; ++i) {
            leaves[i] = advance(proofs[i], publicInputs[i * INPUTS:]);
        }
        require(verifier.verifyBatch(proofs, publicInputs), InvalidProof());
        append(leaves);
        return true;
    }

    function getVerifier() external view returns (address) {
        return address(verifier);
    }

    /// Spends the instance's last state. The caller still has to verify the proof.
    function advance(uint256[] calldata proof, uint256[] calldata inputs)
        private
        returns (bytes32)
    {
        (uint256 previous, uint256 next, uint256 signers) = (inputs[0], inputs[1], inputs[2]);
        // A next state of zero would let the instance begin again.
        require(proof.length > STEP_WORD && next != 0, MalformedStep());
        require(head[signers] == previous, NotTheLastState());
        bytes32 message = _hashTypedDataV4(
            keccak256(abi.encode(TRANSITION, proof[STEP_WORD], previous, next, signers))
        );
        require(digestOfSigners(message, proof[STEP_WORD + 1:]) == signers, WrongSigners());
        head[signers] = next;
        return bytes32(next);
    }

    /// The Keccak-256 of the signers' addresses in rising order, less its last byte so that it
    /// fits the scalar field. The order also shows that no one signed twice.
    function digestOfSigners(bytes32 message, uint256[] calldata signatures)
        private
        pure
        returns (uint256)
    {
        require(signatures.length > 0 && signatures.length % 2 == 0, WrongSigners());
        address[] memory signers = new address[](signatures.length / 2);
        address last = address(0);
        for (uint256 i = 0; i < signers.length; ++i) {
            // A signature that is malformed or has a high s recovers as address zero.
            (address signer,,) = ECDSA.tryRecover(
                message, bytes32(signatures[2 * i]), bytes32(signatures[2 * i + 1])
            );
            require(signer > last, WrongSigners());
            signers[i] = signer;
            last = signer;
        }
        return uint256(keccak256(abi.encodePacked(signers))) >> 8;
    }
}
