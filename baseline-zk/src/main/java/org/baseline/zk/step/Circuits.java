package org.baseline.zk.step;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.record.FileReference;
import org.baseline.zk.record.Violation;
import tools.jackson.databind.JsonNode;

/**
 * A compiled workflow of any format: its circuits, and the same rules for use in the clear. Steps
 * and circuits count from 0, and a step has one circuit or more. Thread-safe. A method that takes a
 * record throws {@link IllegalArgumentException} if the record has {@link #violations}.
 */
public interface Circuits {
  int format();

  Succession order();

  int circuitCount();

  int stepOf(int circuit);

  /** The smallest first. */
  default List<Integer> circuitsOf(int step) {
    return IntStream.range(0, circuitCount())
        .filter(circuit -> stepOf(circuit) == step)
        .boxed()
        .toList();
  }

  /** Known without building the circuit. */
  int constraintCount(int circuit);

  /** The size of the largest FFT domain, and so how many powers of tau a set-up needs. */
  int largestDomain();

  ConstraintSystem system(int circuit);

  /** The steps whose latest records a participant needs to judge this one. */
  Set<Integer> stepsReadBy(int step);

  /** How a record fails its model, or lacks what a rule of any step reads in it. */
  List<Violation> violations(int step, JsonNode record);

  /** The record with its model's defaults for the fields that it leaves out. Takes any record. */
  JsonNode withDefaults(int step, JsonNode record);

  List<FileReference> filesIn(int step, JsonNode record);

  /**
   * Throws {@link IllegalArgumentException} unless it is given each record that the workflow uses.
   */
  State start(Fr secret, Fr signersDigest, Map<String, JsonNode> used);

  Judgement judge(int step, JsonNode record, Instant time, Past past);

  Fr commit(int step, StepRecord record);

  /** The commitments of all ledger entries once the step is taken. */
  List<Fr> commitLedger(int step, StepRecord record, State before);

  /**
   * The public inputs are the hash of the state before, that of the state after, and the signers'
   * digest. Neither the rules nor the order of steps are checked here: a witness that breaks them
   * does not satisfy the circuit.
   */
  Assignment assign(int step, StepRecord record, Fr stamp, Past past);
}
