// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {InterfaceDirectory} from "./InterfaceDirectory.sol";

/// The chain's phone book. It has no owner: each organization alone decides its entry. It either
/// sends the entry itself, or lets anyone send it with its signature at the end of `metadata`, so
/// that its own key never needs gas.
contract OrgRegistry is InterfaceDirectory, EIP712 {
    struct Entry {
        bytes32 name;
        bytes messagingEndpoint;
        bytes whisperKey;
        bytes zkpPublicKey;
        bytes metadata;
    }

    bytes32 private constant ENTRY = keccak256(
        "Entry(address org,uint256 revision,bytes32 name,bytes messagingEndpoint,"
        "bytes whisperKey,bytes zkpPublicKey,bytes metadata)"
    );
    uint256 private constant SIGNATURE_SIZE = 65;

    /// How often an entry has been written. A signature covers this, so it works only once.
    mapping(address org => uint256 writes) public revision;

    mapping(address org => Entry entry) private entries;
    mapping(address org => address manager) private managers;
    uint256 private orgCount;

    event RegisterOrg(
        bytes32 name,
        address org,
        bytes messagingEndpoint,
        bytes whisperKey,
        bytes zkpPublicKey,
        bytes metadata
    );
    event UpdateOrg(
        bytes32 name,
        address org,
        bytes messagingEndpoint,
        bytes whisperKey,
        bytes zkpPublicKey,
        bytes metadata
    );

    error AlreadyRegistered();
    error NotRegistered();
    error NotAuthorized();

    constructor() EIP712("Baseline OrgRegistry", "1") {}

    function registerOrg(
        address org,
        bytes32 name,
        bytes memory messagingEndpoint,
        bytes memory whisperKey,
        bytes memory zkpPublicKey,
        bytes calldata metadata
    ) external returns (bool) {
        require(revision[org] == 0, AlreadyRegistered());
        Entry memory e = Entry(name, messagingEndpoint, whisperKey, zkpPublicKey, "");
        write(org, e, metadata);
        ++orgCount;
        emit RegisterOrg(name, org, messagingEndpoint, whisperKey, zkpPublicKey, e.metadata);
        return true;
    }

    function updateOrg(
        address org,
        bytes32 name,
        bytes memory messagingEndpoint,
        bytes memory whisperKey,
        bytes memory zkpPublicKey,
        bytes calldata metadata
    ) external returns (bool) {
        require(revision[org] != 0, NotRegistered());
        Entry memory e = Entry(name, messagingEndpoint, whisperKey, zkpPublicKey, "");
        write(org, e, metadata);
        emit UpdateOrg(name, org, messagingEndpoint, whisperKey, zkpPublicKey, e.metadata);
        return true;
    }

    /// The address is zero for an organization that has no entry.
    function getOrg(address org)
        external
        view
        returns (address, bytes32, bytes memory, bytes memory, bytes memory, bytes memory)
    {
        Entry memory e = entries[org];
        address known = revision[org] == 0 ? address(0) : org;
        return (known, e.name, e.messagingEndpoint, e.whisperKey, e.zkpPublicKey, e.metadata);
    }

    function getOrgCount() external view returns (uint256) {
        return orgCount;
    }

    /// Lets one other account write the sender's entry. Address zero takes that back.
    function assignManager(address manager) external {
        managers[msg.sender] = manager;
    }

    /// The manager of the sender's entry, which is the sender until it assigns one.
    function getManager() external view returns (address) {
        return managerOf(msg.sender);
    }

    function managerOf(address org) private view returns (address) {
        return managers[org] == address(0) ? org : managers[org];
    }

    function write(address org, Entry memory entry, bytes calldata metadata) private {
        if (msg.sender == org || msg.sender == managerOf(org)) {
            entry.metadata = metadata;
        } else {
            require(metadata.length >= SIGNATURE_SIZE, NotAuthorized());
            uint256 end = metadata.length - SIGNATURE_SIZE;
            entry.metadata = metadata[:end];
            (address signer,,) = ECDSA.tryRecover(messageOf(org, entry), metadata[end:]);
            require(signer == org && signer != address(0), NotAuthorized());
        }
        entries[org] = entry;
        ++revision[org];
    }

    function messageOf(address org, Entry memory entry) private view returns (bytes32) {
        return _hashTypedDataV4(
            keccak256(
                abi.encode(
                    ENTRY,
                    org,
                    revision[org],
                    entry.name,
                    keccak256(entry.messagingEndpoint),
                    keccak256(entry.whisperKey),
                    keccak256(entry.zkpPublicKey),
                    keccak256(entry.metadata)
                )
            )
        );
    }
}
