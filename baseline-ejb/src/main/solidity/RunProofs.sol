// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {Bls12381} from "./Bls12381.sol";
import {Buffer, Buffers} from "./Buffers.sol";
import {Run} from "./Runs.sol";

/// A circuit's verifying key, with its path in the Merkle tree of all the workflow's keys.
struct Key {
    uint256 circuit;
    // alpha, -beta, -gamma, -delta and IC[0..3], as EIP-2537 encodes them.
    bytes points;
    bytes32[] path;
}

/// Verifies Groth16 proofs against keys that come with the call. With L = IC[0] + sum of
/// input[j] IC[j + 1], each proof must give
///
///     e(A, B) e(alpha, -beta) e(L, -gamma) e(C, -delta) = 1
///
/// The equations are raised to random weights and multiplied (Bellare, Garay and Rabin, "Fast
/// Batch Verification", 1998), which takes one pairing for each proof and three for each key.
library RunProofs {
    using Bls12381 for bytes;

    /// What the proofs of one key add up to.
    struct Share {
        // The weighted sums of the constant one and of each public input.
        uint256[4] scalars;
        // Each proof's C, followed by its weight.
        Buffer cs;
    }

    uint256 private constant ORDER = Bls12381.ORDER;
    uint256 private constant PROOF_WORDS = 16;

    // Where the parts of a key begin. Alpha comes first.
    uint256 private constant BETA = Bls12381.G1_SIZE;
    uint256 private constant GAMMA = BETA + Bls12381.G2_SIZE;
    uint256 private constant DELTA = GAMMA + Bls12381.G2_SIZE;
    uint256 private constant IC = DELTA + Bls12381.G2_SIZE;
    uint256 private constant KEY_SIZE = IC + 4 * Bls12381.G1_SIZE;

    error MalformedProof();
    error MalformedKeys();
    error UnknownKey();

    /// The caller has checked that each run names one of the keys, and that its inputs are in the
    /// field.
    function areValid(bytes32 keysRoot, Key[] calldata keys, Run[] calldata runs)
        internal
        view
        returns (bool)
    {
        Share[] memory shares = emptyShares(keys.length, runs);
        Buffer memory pairs = Buffers.reserve((runs.length + 3 * keys.length) * Bls12381.PAIR_SIZE);
        // The weights depend on all of the calldata (Fiat-Shamir), so no proof can be chosen to
        // cancel another's error. Only their ratios count, so the first can be one.
        bytes32 seed = keccak256(msg.data);
        for (uint256 i = 0; i < runs.length; ++i) {
            uint256 weight = i == 0 ? 1 : uint256(keccak256(abi.encode(seed, i))) % ORDER;
            weigh(runs[i], weight, shares[runs[i].key], pairs);
        }
        for (uint256 k = 0; k < keys.length; ++k) {
            pairUp(pointsOf(keys[k], keysRoot), shares[k], pairs);
        }
        return pairs.data.productIsOne();
    }

    function emptyShares(uint256 keyCount, Run[] calldata runs)
        private
        pure
        returns (Share[] memory shares)
    {
        uint256[] memory uses = new uint256[](keyCount);
        for (uint256 i = 0; i < runs.length; ++i) {
            ++uses[runs[i].key];
        }
        shares = new Share[](keyCount);
        for (uint256 k = 0; k < keyCount; ++k) {
            require(uses[k] > 0, MalformedKeys());
            shares[k].cs = Buffers.reserve(uses[k] * Bls12381.TERM_SIZE);
        }
    }

    function weigh(Run calldata run, uint256 weight, Share memory share, Buffer memory pairs)
        private
        view
    {
        uint256[] calldata proof = run.proof;
        require(proof.length == PROOF_WORDS, MalformedProof());
        pairs.append(sum(abi.encodePacked(proof[0:4], weight)));
        pairs.append(abi.encodePacked(proof[4:12]));
        share.cs.append(abi.encodePacked(proof[12:16], weight));
        uint256[4] memory sums = share.scalars;
        sums[0] = addmod(sums[0], weight, ORDER);
        sums[1] = addmod(sums[1], mulmod(weight, run.previous, ORDER), ORDER);
        sums[2] = addmod(sums[2], mulmod(weight, run.next, ORDER), ORDER);
        sums[3] = addmod(sums[3], mulmod(weight, run.signersDigest, ORDER), ORDER);
    }

    /// The fixed size keeps an inner node of the tree from passing for a key.
    function pointsOf(Key calldata key, bytes32 keysRoot)
        private
        pure
        returns (bytes calldata points)
    {
        points = key.points;
        require(points.length == KEY_SIZE, MalformedKeys());
        bytes32 leaf = keccak256(abi.encodePacked(key.circuit, points));
        require(MerkleProof.verifyCalldata(key.path, keysRoot, leaf), UnknownKey());
    }

    /// The three pairs that all proofs of one key share.
    function pairUp(bytes calldata key, Share memory share, Buffer memory pairs) private view {
        pairs.append(sum(abi.encodePacked(key[:BETA], share.scalars[0])));
        pairs.append(key[BETA:GAMMA]);
        bytes memory ofInputs =
            bytes.concat(term(key, share, 1), term(key, share, 2), term(key, share, 3));
        pairs.append(sum(term(key, share, 0)).add(ofInputs.sum()));
        pairs.append(key[GAMMA:DELTA]);
        pairs.append(sum(share.cs.data));
        pairs.append(key[DELTA:IC]);
    }

    function term(bytes calldata key, Share memory share, uint256 j)
        private
        pure
        returns (bytes memory)
    {
        bytes calldata point = key[IC + j * Bls12381.G1_SIZE:][:Bls12381.G1_SIZE];
        return abi.encodePacked(point, share.scalars[j]);
    }

    /// Spares a lone proof four multiplications by one. The pairing still checks its points.
    function sum(bytes memory terms) private view returns (bytes memory) {
        if (terms.length == Bls12381.TERM_SIZE) {
            uint256 scalar;
            assembly ("memory-safe") {
                scalar := mload(add(terms, mload(terms)))
            }
            if (scalar == 1) {
                return Bytes.splice(terms, 0, Bls12381.G1_SIZE);
            }
        }
        return terms.sum();
    }
}
