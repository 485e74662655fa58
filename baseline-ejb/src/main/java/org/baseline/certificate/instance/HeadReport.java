package org.baseline.certificate.instance;

import static org.baseline.certificate.reading.Section.count;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Optional;
import org.baseline.certificate.reading.Section;
import org.baseline.chain.contracts.InstanceHistory.OwnLeaf;
import org.baseline.zk.field.Fr;

/** What the chain says of one state, in plain words. It holds no text from any file. */
public record HeadReport(Anchored anchored, Fr state, int confirmations) {
  public static final String OFF_CHAIN =
      "That nothing has happened off the chain, such as a payment: in a step that is agreed and"
          + " not anchored, or that a party has not signed.";

  public static String warningOf(String by, Instant endsAt, boolean isOver) {
    return (isOver
            ? "TERMINATED: %s gave notice, and the Shield has taken no step since %s."
            : "NOTICE: %s is leaving, and the Shield takes no step from %s on.")
        .formatted(by, endsAt);
  }

  public Anchored.Place place() {
    return anchored.placeOf(state, confirmations);
  }

  /** Why the state is not the confirmed head. */
  public Optional<String> warning() {
    return switch (place()) {
      case ABSENT ->
          Optional.of(
              "The chain does not have this state. It may be on its way, or of a step that requires"
                  + " no finality, or the parties may have given it up.");
      case PASSED ->
          Optional.of(
              "OUTDATED: the chain has %s after this state. Ask again."
                  .formatted(count(anchored.leaves().size() - position(), "step")));
      case SHALLOW ->
          Optional.of(
              "It is the head, with %s of the %d wanted (--confirmations). Try again shortly."
                  .formatted(count(anchored.depthOfHead(), "confirmation"), confirmations));
      case HEAD -> Optional.empty();
    };
  }

  /** Which of the steps up to the state the Shield checked, and which it took on trust. */
  public Section checkedSteps() {
    var lines = new ArrayList<String>();
    if (place() == Anchored.Place.HEAD) {
      lines.add(
          "The state is the instance's head as of block %d, with %s."
              .formatted(anchored.tip(), count(anchored.depthOfHead(), "confirmation")));
    }
    steps(true)
        .map("The Shield checked the proof and every party's signature of %s."::formatted)
        .ifPresent(lines::add);
    steps(false)
        .map(
            ("It did NOT check %s. There it took the word of all parties, who signed a later step"
                    + " on top.")
                ::formatted)
        .ifPresent(lines::add);
    return new Section("On chain", lines);
  }

  /** From 1; 0 if the chain does not have it. */
  private int position() {
    return anchored.leaves().stream().map(OwnLeaf::state).toList().lastIndexOf(state) + 1;
  }

  /** Such as "steps 1 to 3, 5 of 5". */
  private Optional<String> steps(boolean proved) {
    int position = position();
    var numbers = new BitSet();
    for (int step = 1; step <= position; step++) {
      numbers.set(step, anchored.leaves().get(step - 1).isProved() == proved);
    }
    var runs = new ArrayList<String>();
    int first = numbers.nextSetBit(0);
    while (first >= 0) {
      int last = numbers.nextClearBit(first) - 1;
      runs.add(first == last ? String.valueOf(first) : first + " to " + last);
      first = numbers.nextSetBit(last + 1);
    }
    return Optional.of(String.join(", ", runs))
        .filter(_ -> !runs.isEmpty())
        .map(
            which -> (numbers.cardinality() == 1 ? "step " : "steps ") + which + " of " + position);
  }
}
