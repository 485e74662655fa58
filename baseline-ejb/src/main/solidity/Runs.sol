// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {Bls12381} from "./Bls12381.sol";

/// A step that is proved, with the states that lead up to it.
struct Run {
    // Where its circuit's key is among the keys of the call.
    uint256 key;
    // The public inputs.
    uint256 previous;
    uint256 next;
    uint256 signersDigest;
    // A, B and C as EIP-2537 encodes them.
    uint256[] proof;
    // Two words each, in the rising order of the signers' addresses.
    uint256[] signatures;
    // The trail of the run's first step, and the states before `previous`, from the one that this
    // first step follows.
    uint256 firstTrail;
    uint256[] earlier;
}

using Runs for Run global;

library Runs {
    uint256 private constant SHA256 = 2;

    error MalformedStep();
    error NotTheLastState();
    error InputOutsideField();

    /// The proved step's trail. Signing it vouches for the earlier states and for their order.
    function trail(Run calldata run) internal view returns (uint256 folded) {
        folded = run.firstTrail;
        uint256[] calldata earlier = run.earlier;
        assembly ("memory-safe") {
            let end := add(earlier.offset, mul(earlier.length, 32))
            for { let state := earlier.offset } lt(state, end) { state := add(state, 32) } {
                mstore(0, folded)
                mstore(32, calldataload(state))
                if iszero(staticcall(gas(), SHA256, 0, 64, 0, 32)) { revert(0, 0) }
                folded := shr(8, mload(0))
            }
        }
    }

    /// Writes the states that come after the head into `leaves`, and returns where they end. The
    /// head may be anywhere in the run, or a party could make every transaction of another revert
    /// by sending just one of the skipped steps ahead of it.
    function copyAfter(Run calldata run, uint256 head, bytes32[] memory leaves, uint256 end)
        internal
        pure
        returns (uint256)
    {
        if (head != run.previous) {
            end = copy(statesAfter(run.earlier, head), leaves, end);
            leaves[end] = leafOf(run.previous);
            ++end;
        }
        leaves[end] = leafOf(run.next);
        return ++end;
    }

    function statesAfter(uint256[] calldata states, uint256 head)
        private
        pure
        returns (uint256[] calldata)
    {
        for (uint256 i = 0; i < states.length; ++i) {
            if (states[i] == head) {
                return states[i + 1:];
            }
        }
        revert NotTheLastState();
    }

    /// As `leafOf` each state, for less gas.
    function copy(uint256[] calldata states, bytes32[] memory leaves, uint256 start)
        private
        pure
        returns (uint256 end)
    {
        end = start + states.length;
        assert(end <= leaves.length);
        uint256 order = Bls12381.ORDER;
        bool fit = true;
        assembly ("memory-safe") {
            let size := mul(states.length, 32)
            let to := add(add(leaves, 32), mul(start, 32))
            calldatacopy(to, states.offset, size)
            for { let last := add(to, size) } lt(to, last) { to := add(to, 32) } {
                fit := and(fit, and(gt(mload(to), 0), lt(mload(to), order)))
            }
        }
        require(fit, MalformedStep());
    }

    /// Zero stands for an instance that has not begun. The precompiles reduce a scalar, so without
    /// the bound one proof would fit x and x + ORDER.
    function leafOf(uint256 state) private pure returns (bytes32) {
        require(state != 0, MalformedStep());
        require(state < Bls12381.ORDER, InputOutsideField());
        return bytes32(state);
    }
}
