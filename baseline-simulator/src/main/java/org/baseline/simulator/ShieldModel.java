package org.baseline.simulator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.SeenLeaf;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;

/** One instance in a Shield, on a chain whose blocks can be undone until they are final. */
final class ShieldModel {
  private static final int CONFIRMATIONS = 3;

  /** A step as it is sent to the chain. */
  record Step(int index, ProvedTransition transition, List<Signature> signatures) {
    static Step of(Execution execution) {
      return new Step(execution.step(), execution.transition(), execution.signatures());
    }
  }

  private record Mined(Step step, int block, String txHash) {}

  private final Notary notary;
  private final List<Mined> mined = new ArrayList<>();
  private Map<Fr, SeenLeaf> leaves = Map.of();
  private int tip;
  private int finalBlock;
  private int transactions;

  ShieldModel(Notary notary) {
    this.notary = notary;
  }

  Fr head() {
    return mined.isEmpty() ? Fr.ZERO : mined.getLast().step().transition().next();
  }

  List<Step> steps() {
    return mined.stream().map(Mined::step).toList();
  }

  /** Takes the steps in a block of their own, all or none, as the contract does. */
  boolean push(List<Step> steps) {
    Fr reached = head();
    for (Step step : steps) {
      if (!step.transition().previous().equals(reached)
          || !notary.isSignedByAll(step.transition(), step.signatures())) {
        return false;
      }
      reached = step.transition().next();
    }
    String txHash = "tx" + ++transactions;
    steps.forEach(step -> mined.add(new Mined(step, tip + 1, txHash)));
    mine();
    return true;
  }

  void mine() {
    tip++;
    finalBlock = Math.max(finalBlock, tip + 1 - CONFIRMATIONS);
    leaves = readLeaves();
  }

  void mineUntilFinal() {
    while (!isSettled()) {
      mine();
    }
  }

  boolean isSettled() {
    return mined.isEmpty() || mined.getLast().block() <= finalBlock;
  }

  /** Says whether a step was lost. */
  boolean reorganize() {
    tip = finalBlock;
    boolean lost = mined.removeIf(each -> each.block() > finalBlock);
    leaves = readLeaves();
    return lost;
  }

  Map<Fr, SeenLeaf> leaves() {
    return leaves;
  }

  private Map<Fr, SeenLeaf> readLeaves() {
    var read = new LinkedHashMap<Fr, SeenLeaf>();
    for (Mined each : mined) {
      read.put(
          each.step().transition().next(),
          new SeenLeaf(read.size(), each.txHash(), each.block() <= finalBlock));
    }
    return read;
  }

  /** For each state, the one that follows it for good. */
  Map<Fr, Fr> finalSuccessors() {
    return mined.stream()
        .filter(each -> each.block() <= finalBlock)
        .map(each -> each.step().transition())
        .collect(Collectors.toMap(ProvedTransition::previous, ProvedTransition::next));
  }
}
