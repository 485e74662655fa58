package org.baseline.simulator;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.SeenLeaf;
import org.baseline.workflow.protocol.state.SeenNotice;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessState;
import org.jspecify.annotations.Nullable;

/**
 * One instance in a Shield of either format, on a chain whose blocks can be undone until they are
 * final.
 */
final class ShieldModel {
  static final Duration NOTICE_PERIOD = Duration.ofMinutes(10);

  private static final int CONFIRMATIONS = 3;

  /** A step as it is sent to the chain. */
  record Step(int index, ProvedTransition transition, List<Signature> signatures) {
    static Step of(Execution execution) {
      return new Step(execution.step(), execution.transition(), execution.signatures());
    }
  }

  private record Mined(Step step, int block, String txHash) {}

  /** The first notice, which is the only one that counts. */
  record Notice(Address by, Instant endsAt, int block) {}

  private final Notary notary;
  private final InstantSource clock;
  private final List<Instant> blockTimes = new ArrayList<>(List.of(Instant.EPOCH));
  private final List<Mined> mined = new ArrayList<>();
  private Map<Fr, SeenLeaf> leaves = Map.of();
  private @Nullable Notice notice;
  private int finalBlock;
  private int transactions;

  ShieldModel(Notary notary, InstantSource clock) {
    this.notary = notary;
    this.clock = clock;
  }

  Fr head() {
    return mined.isEmpty() ? Fr.ZERO : mined.getLast().step().transition().next();
  }

  List<Step> steps() {
    return mined.stream().map(Mined::step).toList();
  }

  /** Takes the steps in a block of their own, all or none, as the contract does. */
  boolean push(List<Step> steps) {
    boolean isRun = steps.getLast().transition().process() != null;
    List<Step> added = isRun ? afterHead(steps) : steps;
    if (added.isEmpty() || isFrozen() || !(isRun ? isVouchedFor(steps) : areAllSigned(steps))) {
      return false;
    }
    Fr reached = head();
    for (Step step : added) {
      if (!step.transition().previous().equals(reached)) {
        return false;
      }
      reached = step.transition().next();
    }
    String txHash = "tx" + ++transactions;
    added.forEach(step -> mined.add(new Mined(step, blockTimes.size(), txHash)));
    mine();
    return true;
  }

  List<Step> afterHead(List<Step> steps) {
    return steps.stream().dropWhile(step -> !step.transition().previous().equals(head())).toList();
  }

  private boolean areAllSigned(List<Step> steps) {
    return steps.stream()
        .allMatch(step -> notary.isSignedByAll(step.transition(), step.signatures()));
  }

  /** In format 2 only the last step's signatures count, and they cover the way to it. */
  private boolean isVouchedFor(List<Step> run) {
    Fr trail = trailOf(run.getFirst());
    for (Step skipped : run.subList(0, run.size() - 1)) {
      trail = ProcessState.trailAfter(trail, skipped.transition().previous());
    }
    return trail.equals(trailOf(run.getLast())) && areAllSigned(List.of(run.getLast()));
  }

  private static Fr trailOf(Step step) {
    return requireNonNull(step.transition().process()).trail();
  }

  /** Says whether it was the first. */
  boolean giveNotice(Address by) {
    if (notice != null) {
      return false;
    }
    notice = new Notice(by, clock.instant().plus(NOTICE_PERIOD), blockTimes.size());
    mine();
    return true;
  }

  Optional<Notice> notice() {
    return Optional.ofNullable(notice);
  }

  /** The notice as a node reads it. */
  @Nullable SeenNotice standing() {
    return notice == null ? null : new SeenNotice(notice.by(), notice.endsAt(), isOver());
  }

  /** Whether the next block would take no step. */
  boolean isFrozen() {
    return notice != null && !clock.instant().isBefore(notice.endsAt());
  }

  /** Whether no reorg could let in another step either. */
  boolean isOver() {
    return notice != null && !blockTimes.get(finalBlock).isBefore(notice.endsAt());
  }

  void mine() {
    blockTimes.add(clock.instant());
    finalBlock = Math.max(finalBlock, blockTimes.size() - CONFIRMATIONS);
    leaves = readLeaves();
  }

  void mineUntilFinal() {
    while (!isSettled()) {
      mine();
    }
  }

  boolean isSettled() {
    return (mined.isEmpty() || mined.getLast().block() <= finalBlock)
        && (notice == null || notice.block() <= finalBlock)
        && isFrozen() == isOver();
  }

  /** Says whether a step was lost. */
  boolean reorganize() {
    blockTimes.subList(finalBlock + 1, blockTimes.size()).clear();
    notice = notice().filter(given -> given.block() <= finalBlock).orElse(null);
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
