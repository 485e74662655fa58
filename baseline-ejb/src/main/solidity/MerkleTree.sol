// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

/// The Baseline Protocol's append-only tree. A parent is the SHA-256 of the last 27 bytes of each
/// child, and a subtree with no leaves counts as zero at every level.
abstract contract MerkleTree {
    uint256 private constant MAX_HEIGHT = 32;
    uint256 private constant SHA256 = 2;

    uint256 public immutable treeHeight;
    uint256 public leafCount;
    bytes32 public latestRoot;

    /// Where bit `level` of leafCount is set: the root of the last full subtree of that level.
    bytes32[MAX_HEIGHT] private frontier;

    event NewLeaf(uint256 leafIndex, bytes32 leafValue, bytes32 root);
    event NewLeaves(uint256 minLeafIndex, bytes32[] leafValues, bytes32 root);

    error UnsupportedHeight();
    error TreeFull();

    constructor(uint256 height) {
        require(height > 0 && height <= MAX_HEIGHT, UnsupportedHeight());
        treeHeight = height;
    }

    function treeWidth() public view returns (uint256) {
        return 1 << treeHeight;
    }

    function append(bytes32[] memory leaves) internal {
        uint256 first = leafCount;
        uint256 count = first + leaves.length;
        require(count <= treeWidth(), TreeFull());
        bytes32 root = climb(leaves, first, count);
        leafCount = count;
        latestRoot = root;
        if (leaves.length == 1) {
            emit NewLeaf(first, leaves[0], root);
        } else {
            emit NewLeaves(first, leaves, root);
        }
    }

    /// Hashes the changed nodes level by level, so that each is hashed once however many leaves
    /// arrive. At each level `nodes` holds the positions from `low` to `high`.
    function climb(bytes32[] memory nodes, uint256 first, uint256 count) private returns (bytes32) {
        bytes32[] memory parents = new bytes32[](nodes.length);
        uint256 low = first;
        uint256 high = count - 1;
        // Positions are below 2^32, and each difference is of two that are in order.
        unchecked {
            for (uint256 level = 0; level < treeHeight; ++level) {
                bytes32 left = low & 1 == 1 ? frontier[level] : bytes32(0);
                uint256 full = count >> level;
                if (full & 1 == 1 && full > low) {
                    frontier[level] = nodes[full - 1 - low];
                }
                // In place: a parent goes no later in the array than its children, already read.
                for (uint256 node = low & ~uint256(1); node <= high; node += 2) {
                    parents[(node >> 1) - (low >> 1)] = parent(
                        node < low ? left : nodes[node - low],
                        node < high ? nodes[node + 1 - low] : bytes32(0)
                    );
                }
                nodes = parents;
                low >>= 1;
                high >>= 1;
            }
        }
        return nodes[0];
    }

    /// In scratch memory, since a leaf takes 32 of these and allocating costs more than hashing.
    function parent(bytes32 left, bytes32 right) private view returns (bytes32 hash) {
        assembly ("memory-safe") {
            mstore(0, shl(40, left))
            mstore(27, shl(40, right))
            if iszero(staticcall(gas(), SHA256, 0, 54, 0, 32)) { revert(0, 0) }
            hash := mload(0)
        }
    }
}
