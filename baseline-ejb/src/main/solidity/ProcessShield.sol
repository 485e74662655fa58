// SPDX-License-Identifier: UNLICENSED
pragma solidity 0.8.39;

import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {MerkleTree} from "./MerkleTree.sol";
import {Key, RunProofs} from "./RunProofs.sol";
import {Run, Runs} from "./Runs.sol";
import {Signers} from "./Signers.sol";

/// Anchors the states of the instances of one workflow of format 2. Anyone may send a run of steps.
/// It goes in only if its last step is proved and signed by all of its instance's signers, it
/// passes through that instance's last state, and no period of notice has ended.
contract ProcessShield is MerkleTree, EIP712 {
    struct Notice {
        address signer;
        uint64 endsAt;
    }

    uint256 private constant HEIGHT = 32;
    bytes32 private constant TRANSITION = keccak256(
        "Transition(uint256 circuit,uint256 previous,uint256 next,uint256 signersDigest,"
        "uint256 trail)"
    );
    bytes32 private constant NOTICE = keccak256("Notice(uint256 signersDigest)");

    /// The digest of the workflow's definition. It is here to be part of the address.
    bytes32 public immutable definition;

    bytes32 public immutable keysRoot;

    /// In seconds.
    uint32 public immutable noticePeriod;

    /// No event is older than this block, so a follower need not read the chain from its start.
    uint256 public immutable deployedAt;

    /// The last state of each instance, zero before its first. Signers are one-time keys, so their
    /// digest names the instance.
    mapping(uint256 signersDigest => uint256 state) public head;

    mapping(uint256 signersDigest => Notice notice) private notices;

    /// Whose leaves these are. No proof ties a skipped state to its signers, so the signers of one
    /// instance can make a leaf of any value, even of another instance's state.
    event Advanced(uint256 indexed signersDigest, uint256 firstLeaf, uint256 count);

    event NoticeGiven(uint256 indexed signersDigest, address signer, uint256 endsAt);

    error InvalidProof();
    error Frozen();
    error NotASigner();

    constructor(bytes32 definitionDigest, bytes32 rootOfKeys, uint32 noticeSeconds)
        MerkleTree(HEIGHT)
        EIP712("Baseline Process Shield", "1")
    {
        definition = definitionDigest;
        keysRoot = rootOfKeys;
        noticePeriod = noticeSeconds;
        deployedAt = block.number;
    }

    /// Takes runs of any instances in order, all or none.
    /// @param keys those of the circuits that prove the runs, and no others
    function anchor(Key[] calldata keys, Run[] calldata runs) external returns (bool) {
        require(runs.length > 0, Runs.MalformedStep());
        uint256 most = 0;
        for (uint256 i = 0; i < runs.length; ++i) {
            most += runs[i].earlier.length + 1;
        }
        bytes32[] memory leaves = new bytes32[](most);
        uint256 count = 0;
        for (uint256 i = 0; i < runs.length; ++i) {
            Run calldata run = runs[i];
            require(run.key < keys.length, RunProofs.UnknownKey());
            count = advance(run, leaves, count);
            requireSigned(run, keys[run.key].circuit);
        }
        require(RunProofs.areValid(keysRoot, keys, runs), InvalidProof());
        assembly ("memory-safe") {
            mstore(leaves, count)
        }
        append(leaves);
        return true;
    }

    /// Starts the period after which the instance takes no more steps, unless that has been done.
    /// @param signers all of the instance's, in rising order; one of them made the signature
    function giveNotice(address[] calldata signers, uint256 r, uint256 vs) external {
        uint256 signersDigest = Signers.digest(signers);
        bytes32 message = _hashTypedDataV4(keccak256(abi.encode(NOTICE, signersDigest)));
        address signer = Signers.recover(message, r, vs);
        require(Signers.include(signers, signer), NotASigner());
        if (notices[signersDigest].endsAt == 0) {
            uint64 endsAt = uint64(block.timestamp) + noticePeriod;
            notices[signersDigest] = Notice(signer, endsAt);
            emit NoticeGiven(signersDigest, signer, endsAt);
        }
    }

    /// The instance's head, and who gave notice until when; zeros if no one has.
    function standing(uint256 signersDigest)
        external
        view
        returns (uint256 state, address signer, uint256 endsAt)
    {
        Notice memory notice = notices[signersDigest];
        return (head[signersDigest], notice.signer, notice.endsAt);
    }

    /// Spends the instance's last state. The caller still has to check signatures and proof.
    function advance(Run calldata run, bytes32[] memory leaves, uint256 start)
        private
        returns (uint256 end)
    {
        uint256 signersDigest = run.signersDigest;
        uint256 endsAt = notices[signersDigest].endsAt;
        require(endsAt == 0 || block.timestamp < endsAt, Frozen());
        end = run.copyAfter(head[signersDigest], leaves, start);
        head[signersDigest] = run.next;
        emit Advanced(signersDigest, leafCount + start, end - start);
    }

    function requireSigned(Run calldata run, uint256 circuit) private view {
        bytes32 transition = keccak256(
            abi.encode(TRANSITION, circuit, run.previous, run.next, run.signersDigest, run.trail())
        );
        address[] memory signers = Signers.recoverAll(_hashTypedDataV4(transition), run.signatures);
        require(Signers.digest(signers) == run.signersDigest, Signers.WrongSigners());
    }
}
