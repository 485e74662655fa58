// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {Bls12381} from "./Bls12381.sol";
import {Buffer, Buffers} from "./Buffers.sol";
import {INPUTS, IVerifier, STEP_WORD} from "./IVerifier.sol";
import {KeyStore} from "./KeyStore.sol";

/// Verifies the proofs of one workflow's steps (Groth, "On the Size of Pairing-based
/// Non-interactive Arguments", 2016, section 3.2). With L = IC[0] + sum of input[j] IC[j + 1]:
///
///     e(A, B) e(alpha, -beta) e(L, -gamma) e(C, -delta) = 1
contract Verifier is IVerifier {
    using Bls12381 for bytes;

    struct Key {
        bytes alpha;
        bytes minusBeta;
        bytes minusGamma;
        bytes minusDelta;
        bytes[INPUTS + 1] ic;
    }

    // Where the parts of an encoded key begin. Alpha comes first.
    uint256 private constant BETA = Bls12381.G1_SIZE;
    uint256 private constant GAMMA = BETA + Bls12381.G2_SIZE;
    uint256 private constant DELTA = GAMMA + Bls12381.G2_SIZE;
    uint256 private constant IC = DELTA + Bls12381.G2_SIZE;
    uint256 private constant KEY_SIZE = IC + (INPUTS + 1) * Bls12381.G1_SIZE;

    /// Above this, a nonce no longer encodes as the one byte that `keyOf` assumes.
    uint256 private constant MAX_KEYS = 127;

    uint256 public immutable stepCount;

    error MalformedKeys();
    error MalformedProof();
    error UnknownStep();
    error InputOutsideField();

    /// @param keys alpha, beta, gamma, delta and IC[0..3] of each step in turn
    constructor(bytes memory keys) {
        stepCount = keys.length / KEY_SIZE;
        require(
            keys.length % KEY_SIZE == 0 && stepCount > 0 && stepCount <= MAX_KEYS, MalformedKeys()
        );
        for (uint256 start = 0; start < keys.length; start += KEY_SIZE) {
            bytes memory key = Bytes.slice(keys, start, start + KEY_SIZE);
            new KeyStore(
                bytes.concat(
                    Bytes.slice(key, 0, BETA),
                    Bytes.slice(key, BETA, GAMMA).negateG2(),
                    Bytes.slice(key, GAMMA, DELTA).negateG2(),
                    Bytes.slice(key, DELTA, IC).negateG2(),
                    Bytes.slice(key, IC)
                )
            );
        }
    }

    function verify(uint256[] calldata proof, uint256[] calldata publicInputs)
        external
        view
        returns (bool)
    {
        checkInputs(publicInputs, 1);
        Key memory key = keyOf(stepOf(proof));
        Buffer memory terms = Buffers.reserve(INPUTS * Bls12381.TERM_SIZE);
        for (uint256 j = 0; j < INPUTS; ++j) {
            terms.append(abi.encodePacked(key.ic[j + 1], publicInputs[j]));
        }
        Buffer memory pairs = Buffers.reserve(4 * Bls12381.PAIR_SIZE);
        pairs.append(bytes.concat(a(proof), b(proof)));
        pairs.append(bytes.concat(key.alpha, key.minusBeta));
        pairs.append(bytes.concat(key.ic[0].add(terms.data.sum()), key.minusGamma));
        pairs.append(bytes.concat(c(proof), key.minusDelta));
        return pairs.data.productIsOne();
    }

    /// Raises each proof's equation to a random weight and checks their product (Bellare, Garay
    /// and Rabin, "Fast Batch Verification", 1998). That takes one pairing for each proof and
    /// three for each key in use, instead of four for each proof.
    function verifyBatch(uint256[][] calldata proofs, uint256[] calldata publicInputs)
        external
        view
        returns (bool)
    {
        checkInputs(publicInputs, proofs.length);
        uint256[] memory weights = drawWeights(proofs.length);
        uint256[] memory uses = new uint256[](stepCount);
        Buffer memory pairs = Buffers.reserve((proofs.length + 3 * stepCount) * Bls12381.PAIR_SIZE);
        for (uint256 i = 0; i < proofs.length; ++i) {
            uint256[] calldata proof = proofs[i];
            ++uses[stepOf(proof)];
            pairs.append(a(proof).times(weights[i]));
            pairs.append(b(proof));
        }
        for (uint256 step = 0; step < stepCount; ++step) {
            if (uses[step] > 0) {
                pairs.append(pairsOfKey(step, uses[step], proofs, publicInputs, weights));
            }
        }
        return pairs.data.productIsOne();
    }

    /// The weights depend on all of the calldata (Fiat-Shamir), so no proof can be chosen to
    /// cancel another's error.
    function drawWeights(uint256 count) private pure returns (uint256[] memory weights) {
        weights = new uint256[](count);
        bytes32 seed = keccak256(msg.data);
        for (uint256 i = 0; i < count; ++i) {
            weights[i] = uint256(keccak256(abi.encode(seed, i))) % Bls12381.ORDER;
        }
    }

    /// The three pairs that all proofs of one step share.
    function pairsOfKey(
        uint256 step,
        uint256 uses,
        uint256[][] calldata proofs,
        uint256[] calldata publicInputs,
        uint256[] memory weights
    ) private view returns (bytes memory) {
        uint256[INPUTS + 1] memory scalars;
        Buffer memory cs = Buffers.reserve(uses * Bls12381.TERM_SIZE);
        for (uint256 i = 0; i < proofs.length; ++i) {
            if (proofs[i][STEP_WORD] == step) {
                cs.append(abi.encodePacked(c(proofs[i]), weights[i]));
                accumulate(scalars, weights[i], publicInputs[i * INPUTS:]);
            }
        }
        return pairUp(keyOf(step), scalars, cs.data.sum());
    }

    function accumulate(
        uint256[INPUTS + 1] memory scalars,
        uint256 weight,
        uint256[] calldata inputs
    ) private pure {
        scalars[0] = addmod(scalars[0], weight, Bls12381.ORDER);
        for (uint256 j = 0; j < INPUTS; ++j) {
            uint256 weighted = mulmod(weight, inputs[j], Bls12381.ORDER);
            scalars[j + 1] = addmod(scalars[j + 1], weighted, Bls12381.ORDER);
        }
    }

    function pairUp(Key memory key, uint256[INPUTS + 1] memory scalars, bytes memory sumOfCs)
        private
        view
        returns (bytes memory)
    {
        Buffer memory terms = Buffers.reserve((INPUTS + 1) * Bls12381.TERM_SIZE);
        for (uint256 j = 0; j <= INPUTS; ++j) {
            terms.append(abi.encodePacked(key.ic[j], scalars[j]));
        }
        return bytes.concat(
            key.alpha.times(scalars[0]),
            key.minusBeta,
            terms.data.sum(),
            key.minusGamma,
            sumOfCs,
            key.minusDelta
        );
    }

    /// The precompiles reduce a scalar, so without this one proof would fit x and x + ORDER.
    function checkInputs(uint256[] calldata publicInputs, uint256 proofCount) private pure {
        require(proofCount > 0 && publicInputs.length == proofCount * INPUTS, MalformedProof());
        for (uint256 i = 0; i < publicInputs.length; ++i) {
            require(publicInputs[i] < Bls12381.ORDER, InputOutsideField());
        }
    }

    function stepOf(uint256[] calldata proof) private view returns (uint256 step) {
        require(proof.length > STEP_WORD, MalformedProof());
        step = proof[STEP_WORD];
        require(step < stepCount, UnknownStep());
    }

    /// A step's KeyStore is at the address of the constructor's creation with nonce step + 1:
    /// the hash of the RLP list of this address and that nonce.
    function keyOf(uint256 step) private view returns (Key memory key) {
        bytes32 hash = keccak256(abi.encodePacked(hex"d694", address(this), uint8(step + 1)));
        address store = address(uint160(uint256(hash)));
        key.alpha = read(store, 0, Bls12381.G1_SIZE);
        key.minusBeta = read(store, BETA, Bls12381.G2_SIZE);
        key.minusGamma = read(store, GAMMA, Bls12381.G2_SIZE);
        key.minusDelta = read(store, DELTA, Bls12381.G2_SIZE);
        for (uint256 j = 0; j <= INPUTS; ++j) {
            key.ic[j] = read(store, IC + j * Bls12381.G1_SIZE, Bls12381.G1_SIZE);
        }
    }

    function read(address store, uint256 offset, uint256 size)
        private
        view
        returns (bytes memory part)
    {
        part = new bytes(size);
        assembly ("memory-safe") {
            extcodecopy(store, add(part, 32), add(offset, 1), size)
        }
    }

    function a(uint256[] calldata proof) private pure returns (bytes memory) {
        return abi.encodePacked(proof[0:4]);
    }

    function b(uint256[] calldata proof) private pure returns (bytes memory) {
        return abi.encodePacked(proof[4:12]);
    }

    function c(uint256[] calldata proof) private pure returns (bytes memory) {
        return abi.encodePacked(proof[12:16]);
    }
}
