package org.baseline.chain.anchoring;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.chain.contracts.Run;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.contracts.StepWords;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;

/**
 * The form in which an anchor request keeps its steps. Version 1 has steps, for a Shield of format
 * 1; version 2 has runs, for one of format 2.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record StoredSteps(int version, @Nullable List<StepWords> steps, @Nullable List<Run> runs) {
  static final int PROVED_PER_TRANSACTION = 32;

  /** They take 16 kB of the 128 that clients allow a transaction, and under a million gas. */
  static final int SKIPPED_PER_TRANSACTION = 512;

  private static final int OF_STEPS = 1;
  private static final int OF_RUNS = 2;

  /** One for each request. In format 2 each fits a transaction, and may take one of its own. */
  static List<StoredSteps> of(List<SignedStep> consecutiveSteps) {
    if (consecutiveSteps.getFirst().transition().trail() == null) {
      List<StepWords> steps = consecutiveSteps.stream().map(SignedStep::words).toList();
      return List.of(new StoredSteps(OF_STEPS, steps, null));
    }
    var requests = new ArrayList<List<Run>>(List.of(new ArrayList<>()));
    for (Run run : runsOf(consecutiveSteps)) {
      if (!fitOneTransaction(Stream.concat(requests.getLast().stream(), Stream.of(run)).toList())) {
        requests.add(new ArrayList<>());
      }
      requests.getLast().add(run);
    }
    return requests.stream().map(runs -> new StoredSteps(OF_RUNS, null, runs)).toList();
  }

  static StoredSteps read(String json) {
    StoredSteps stored = Json.read(json, StoredSteps.class);
    if (stored.version != OF_STEPS && stored.version != OF_RUNS) {
      throw new IllegalStateException(
          "an anchor request has version " + stored.version + "; this node reads 1 and 2");
    }
    return stored;
  }

  static boolean fitOneTransaction(List<Run> runs) {
    return runs.size() <= PROVED_PER_TRANSACTION
        && runs.stream().mapToInt(run -> run.earlier().size()).sum() <= SKIPPED_PER_TRANSACTION;
  }

  String write() {
    return Json.write(this);
  }

  boolean hasRuns() {
    return version == OF_RUNS;
  }

  /** The state that the first step follows. */
  BigInteger start() {
    return asRuns().getFirst().start();
  }

  StepWords last() {
    return asRuns().getLast().proved();
  }

  /** As many as fit a transaction, from the one that follows the head; none if no step does. */
  List<Run> missingAfter(BigInteger head) {
    List<Run> all = asRuns();
    for (int i = 0; i < all.size(); i++) {
      Optional<Run> rest = all.get(i).after(head);
      if (rest.isPresent()) {
        return Stream.concat(rest.stream(), all.stream().skip(i + 1L))
            .limit(PROVED_PER_TRANSACTION)
            .toList();
      }
    }
    return List.of();
  }

  /** A step of format 1 is a run that skips nothing, and whose trail no one reads. */
  private List<Run> asRuns() {
    return runs != null
        ? runs
        : Objects.requireNonNull(steps).stream()
            .map(step -> new Run(step, BigInteger.ZERO, List.of()))
            .toList();
  }

  /** Where more could be skipped than a transaction holds, one of them is proved after all. */
  private static List<Run> runsOf(List<SignedStep> steps) {
    var runs = new ArrayList<Run>();
    int first = 0;
    for (int i = 0; i < steps.size(); i++) {
      if (!steps.get(i).skippable()
          || i == steps.size() - 1
          || i - first == SKIPPED_PER_TRANSACTION) {
        runs.add(Run.of(steps.subList(first, i + 1)));
        first = i + 1;
      }
    }
    return runs;
  }
}
