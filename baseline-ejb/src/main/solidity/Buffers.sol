// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

/// Bytes that grow in place. Repeated concatenation would use memory, and so gas, quadratically.
struct Buffer {
    bytes data;
    uint256 capacity;
}

using Buffers for Buffer global;

library Buffers {
    function reserve(uint256 capacity) internal pure returns (Buffer memory) {
        bytes memory data = new bytes(capacity);
        assembly ("memory-safe") {
            mstore(data, 0)
        }
        return Buffer(data, capacity);
    }

    function append(Buffer memory buffer, bytes memory part) internal pure {
        bytes memory data = buffer.data;
        assert(data.length + part.length <= buffer.capacity);
        assembly ("memory-safe") {
            let used := mload(data)
            mcopy(add(add(data, 32), used), add(part, 32), mload(part))
            mstore(data, add(used, mload(part)))
        }
    }
}
