package org.baseline.claims.predicates;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.chain.following.MerkleTree;
import org.baseline.chain.rpc.Archive.ShieldLeaf;
import org.baseline.claims.encoding.Hashes;
import org.baseline.claims.engine.Inquiry;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.EvidenceType;
import org.baseline.claims.model.Qualification;
import org.baseline.claims.model.SubjectType;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.web3j.crypto.Hash;

/** A commitment is a leaf of a Shield. */
final class RecordBaselined implements Evaluator {
  private static final int HIGHEST_TREE = 32;
  private static final PredicateParameter COMMITMENT =
      PredicateParameter.required(
          "commitment",
          PredicateParameter.Kind.HASH,
          "The leaf: the state that an execution leads to.");

  /** What a Shield says of its own tree. */
  private record Tree(int height, BigInteger leafCount, String root) {
    boolean consistsOf(List<ShieldLeaf> leaves) {
      return leafCount.equals(BigInteger.valueOf(leaves.size()))
          && leaves.size() <= 1L << height
          && MerkleTree.of(height, leaves.stream().map(ShieldLeaf::commitment).toList())
              .root()
              .equals(root);
    }
  }

  @Override
  public PredicateDefinition definition() {
    return new PredicateDefinition(
        "record_baselined",
        "1.0.0",
        "Record baselined",
        PredicateDefinition.EvaluationClass.DETERMINISTIC,
        List.of(SubjectType.CONTRACT),
        List.of(EvidenceType.CONTRACT_CODE, EvidenceType.PROGRAM_DATA),
        List.of(new PredicateDefinition.Method("shield_leaves", "1.0.0")),
        List.of(COMMITMENT),
        "The commitment is a leaf of the Shield's tree at blockTo.",
        PredicateDefinition.Status.ACTIVE);
  }

  @Override
  public EvaluationResult evaluate(Inquiry inquiry) {
    Tree tree = treeOf(inquiry);
    var measurements = new HashMap<>(Map.of("codeHash", codeHashOf(inquiry), "root", tree.root()));
    List<ShieldLeaf> leaves = leavesOf(inquiry, tree);
    boolean whole = tree.consistsOf(leaves);
    List<String> reasons =
        List.of(
            whole
                ? "The events in " + inquiry.blocks() + " add up to the Shield's root."
                : "The events in %s give %s leaves and not the root of the Shield, which has %s."
                    .formatted(inquiry.blocks(), leaves.size(), tree.leafCount()));
    String commitment = inquiry.value(COMMITMENT);
    Optional<ShieldLeaf> found =
        leaves.stream().filter(leaf -> leaf.commitment().equals(commitment)).findFirst();
    if (found.isEmpty() && !whole) {
      return EvaluationResult.inconclusive(
          measurements, "The commitment is not among the leaves that were seen.", reasons);
    }
    found.ifPresent(
        leaf ->
            measurements.putAll(
                Map.of("leafIndex", Long.toString(leaf.index()), "txHash", leaf.txHash())));
    return EvaluationResult.decided(
        whole ? Qualification.VERIFIED : Qualification.OBSERVED,
        found.isPresent(),
        measurements,
        found
            .map(
                leaf ->
                    "The commitment is leaf %s of the Shield, since block %s."
                        .formatted(leaf.index(), leaf.block()))
            .orElse("The commitment is not in the Shield at block " + inquiry.to() + "."),
        reasons);
  }

  private static Tree treeOf(Inquiry inquiry) {
    BigInteger height = read(inquiry, "treeHeight()");
    if (height.signum() == 0 || height.compareTo(BigInteger.valueOf(HIGHEST_TREE)) > 0) {
      throw noShield(inquiry);
    }
    return new Tree(
        height.intValueExact(),
        read(inquiry, "leafCount()"),
        Hashes.of(read(inquiry, "latestRoot()")));
  }

  private static String codeHashOf(Inquiry inquiry) {
    Address shield = inquiry.subject.address();
    String hash = Hash.sha3(inquiry.archive.code(shield, inquiry.to()));
    inquiry.note(
        EvidenceType.CONTRACT_CODE,
        "eth_getCode",
        List.of(shield, inquiry.to()),
        "The code has the hash " + hash,
        out -> out.address(shield).hash(hash));
    return hash;
  }

  private static List<ShieldLeaf> leavesOf(Inquiry inquiry, Tree tree) {
    Address shield = inquiry.subject.address();
    var leaves = new ArrayList<ShieldLeaf>();
    try {
      inquiry.archive.leaves(
          shield,
          inquiry.from(),
          inquiry.to(),
          leaf -> {
            inquiry.countEvent();
            leaves.add(leaf);
          });
    } catch (IllegalArgumentException malformedEvent) {
      throw noShield(inquiry);
    }
    inquiry.note(
        EvidenceType.PROGRAM_DATA,
        "eth_getLogs",
        List.of(shield, "NewLeaf", "NewLeaves", inquiry.from(), inquiry.to()),
        leaves.size() + " of the Shield's " + tree.leafCount() + " leaves",
        out ->
            out.address(shield)
                .u32(tree.height())
                .u256(tree.leafCount())
                .hash(tree.root())
                .u64(inquiry.from())
                .array(
                    leaves,
                    (encoding, leaf) ->
                        encoding
                            .u64(leaf.index())
                            .hash(leaf.commitment())
                            .u64(leaf.block())
                            .hash(leaf.txHash())));
    return leaves;
  }

  private static BigInteger read(Inquiry inquiry, String signature) {
    return inquiry
        .archive
        .word(inquiry.subject.address(), inquiry.to(), signature)
        .orElseThrow(() -> noShield(inquiry));
  }

  private static Refusal noShield(Inquiry inquiry) {
    return inquiry.subject.refusal("shield", "is no Shield at blockTo");
  }
}
