// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

/// Dates Merkle roots. Anyone may add one, so an entry proves when a root existed and no more.
contract RootRegistry {
    /// The block in which a root was first anchored; 0 if it never was.
    mapping(bytes32 root => uint256 blockNumber) public anchoredIn;

    event Anchored(bytes32 indexed root);

    /// Anchoring a root again changes nothing, so no one can make it look younger.
    function anchor(bytes32 root) external {
        if (anchoredIn[root] == 0) {
            anchoredIn[root] = block.number;
            emit Anchored(root);
        }
    }
}
