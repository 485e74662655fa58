// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

// A proof is 16 words (A, B and C as EIP-2537 encodes them), the number of its step, and then two
// words for each signature (EIP-2098). The Verifier reads the first two parts.
uint256 constant STEP_WORD = 16;

// The public inputs of a step: the previous state, the next state and the signers' digest.
uint256 constant INPUTS = 3;

interface IVerifier {
    function verify(uint256[] calldata proof, uint256[] calldata publicInputs)
        external
        view
        returns (bool);

    /// Whether every proof is valid. The public inputs are those of each proof in turn.
    function verifyBatch(uint256[][] calldata proofs, uint256[] calldata publicInputs)
        external
        view
        returns (bool);
}
