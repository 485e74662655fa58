// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

/// The part of the Baseline Protocol's registry that lists contracts rather than organizations.
/// Nodes do not use it. With no owner, each account keeps a list of its own.
abstract contract InterfaceDirectory {
    struct Groups {
        bytes32[] names;
        address[] tokens;
        address[] shields;
        address[] verifiers;
    }

    bytes32 private constant LABEL = keccak256("IOrgRegistry");
    bytes32 private constant ERC1820_ACCEPT_MAGIC = keccak256("ERC1820_ACCEPT_MAGIC");

    mapping(address account => Groups groups) private lists;

    function registerInterfaces(bytes32 groupName, address token, address shield, address verifier)
        external
        returns (bool)
    {
        Groups storage list = lists[msg.sender];
        list.names.push(groupName);
        list.tokens.push(token);
        list.shields.push(shield);
        list.verifiers.push(verifier);
        return true;
    }

    /// What the sender has registered: the names, tokens, Shields and Verifiers.
    function getInterfaceAddresses()
        external
        view
        returns (bytes32[] memory, address[] memory, address[] memory, address[] memory)
    {
        Groups storage list = lists[msg.sender];
        return (list.names, list.tokens, list.shields, list.verifiers);
    }

    /// Answers as an ERC-1820 registry would, but knows only about this contract.
    function interfaceAddr(address account, string calldata label) external view returns (address) {
        return isOwn(keccak256(bytes(label)), account) ? address(this) : address(0);
    }

    function canImplementInterfaceForAddress(bytes32 interfaceHash, address account)
        external
        view
        returns (bytes32)
    {
        return isOwn(interfaceHash, account) ? ERC1820_ACCEPT_MAGIC : bytes32(0);
    }

    /// The ERC-165 identifier of the functions that write and read entries.
    function getInterfaces() external pure returns (bytes4) {
        return bytes4(
            keccak256("registerOrg(address,bytes32,bytes,bytes,bytes,bytes)")
                ^ keccak256("updateOrg(address,bytes32,bytes,bytes,bytes,bytes)")
                ^ keccak256("getOrg(address)") ^ keccak256("getOrgCount()")
        );
    }

    /// The interfaces are fixed in the code, so there is nothing left to set.
    function setInterfaces() external pure returns (bool) {
        return true;
    }

    function isOwn(bytes32 interfaceHash, address account) private view returns (bool) {
        return interfaceHash == LABEL && account == address(this);
    }
}
