package org.baseline.zk.process;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.Sponge;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.FixedPoint;
import org.baseline.zk.record.ImpliedFields;
import org.baseline.zk.record.Times;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.State;
import org.baseline.zk.step.Succession;

/**
 * Where an instance of format 2 stands.
 *
 * @param previous the hash of the state before
 * @param trail what the next step's signers vouch for: a running hash of the states before this one
 * @param time of the last step
 * @param stamp of the last step, as in {@link Move}
 * @param used to the records of other instances
 * @param ledger to each entry; zero for one that no step has written
 */
public record ProcessState(
    Fr secret,
    Fr signersDigest,
    int position,
    int lastStep,
    Fr previous,
    Fr trail,
    Instant time,
    Fr stamp,
    List<Fr> commitments,
    List<Fr> used,
    List<Fr> ledger)
    implements State {
  private static final String DOMAIN = "baseline/state/2";

  /** What a state's hash takes, as signals. */
  record Wires(
      Signal secret,
      Signal signers,
      Signal previous,
      Signal stepFromOne,
      Signal time,
      Signal stamp,
      List<Signal> records) {
    /** A workflow fixes the number of records, so the sponge's filling hides nothing. */
    Signal hash(Circuit circuit) {
      return Sponge.hash(
          circuit,
          DOMAIN,
          Stream.concat(
                  Stream.of(secret, signers, previous, stepFromOne, time, stamp), records.stream())
              .map(Sponge.Input::of)
              .toList());
    }
  }

  public ProcessState {
    commitments = List.copyOf(commitments);
    used = List.copyOf(used);
    ledger = List.copyOf(ledger);
    if (position < 0
        || lastStep < Succession.START
        || (position == 0) != (lastStep == Succession.START)) {
      throw new IllegalArgumentException("a state's position and last step disagree");
    }
  }

  public static ProcessState initial(
      Fr secret, Fr signersDigest, int steps, List<Fr> used, int entries) {
    return new ProcessState(
        secret,
        signersDigest,
        0,
        Succession.START,
        Fr.ZERO,
        Fr.ZERO,
        Instant.EPOCH,
        Fr.ZERO,
        Collections.nCopies(steps, Fr.ZERO),
        used,
        Collections.nCopies(entries, Fr.ZERO));
  }

  /** The trail of the step that comes after one with this trail and this previous state. */
  public static Fr trailAfter(Fr trail, Fr previous) {
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      sha256.update(trail.toBytes());
      return Fr.of(new BigInteger(1, sha256.digest(previous.toBytes())).shiftRight(Byte.SIZE));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  @Override
  public ProcessState after(Move move) {
    if (move.ledger().size() != ledger.size()) {
      throw new IllegalArgumentException("the ledger has " + ledger.size() + " entries");
    }
    var next = new ArrayList<>(commitments);
    next.set(move.step(), move.record());
    return new ProcessState(
        secret,
        signersDigest,
        Math.addExact(position, 1),
        move.step(),
        move.previous(),
        trailAfter(trail, move.previous()),
        move.time(),
        move.stamp(),
        next,
        used,
        move.ledger());
  }

  @Override
  public ProcessState atStart() {
    return initial(secret, signersDigest, commitments.size(), used, ledger.size());
  }

  @Override
  public Fr hash() {
    if (position == 0) {
      return Fr.ZERO;
    }
    return Circuit.valueOf(wires(Signal::constant)::hash);
  }

  Wires wires(Function<Fr, Signal> signal) {
    return new Wires(
        signal.apply(secret),
        signal.apply(signersDigest),
        signal.apply(previous),
        signal.apply(Fr.of(lastStep + 1)),
        signal.apply(nanoseconds()),
        signal.apply(stamp),
        records().stream().map(signal).toList());
  }

  /** All commitments, as {@link ProcessScope} numbers records. */
  List<Fr> records() {
    return Stream.of(commitments, used, ledger).flatMap(List::stream).toList();
  }

  Fr nanoseconds() {
    return nanosecondsOf(time);
  }

  static Fr nanosecondsOf(Instant time) {
    return Fr.reduce(
        FixedPoint.of(ImpliedFields.TIME).count(Times.secondsOf(time), RoundingMode.UNNECESSARY));
  }

  @Override
  public String toString() {
    return "ProcessState[position=" + position + ", lastStep=" + lastStep + "]";
  }
}
