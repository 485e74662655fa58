package org.baseline.entity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Takes a batch's items through stages, and keeps the outcome of each that drops out or ends. */
final class BatchOutcomes {
  private static final int MOST_PROBLEMS = 100;

  private final Map<Integer, Outcome> outcomes = new TreeMap<>();

  static <T> Map<Integer, T> numbered(List<T> items) {
    var numbered = new TreeMap<Integer, T>();
    items.forEach(item -> numbered.put(numbered.size(), item));
    return numbered;
  }

  /** What the stage made of the items that it did not refuse. */
  <T, R> Map<Integer, R> pass(Map<Integer, T> items, Function<T, R> stage) {
    var passed = new TreeMap<Integer, R>();
    items.forEach(
        (index, item) -> {
          try {
            passed.put(index, stage.apply(item));
          } catch (Refusal refusal) {
            outcomes.put(index, new Outcome.Refused(refusal.code(), refusal.problems()));
          }
        });
    return passed;
  }

  <T> void settle(Map<Integer, T> items, Function<T, Outcome> lastStage) {
    outcomes.putAll(pass(items, lastStage));
  }

  /** The places say where in the request each item stood. */
  void requireNoRefusal(IntFunction<String> places) {
    var codes = new ArrayList<ErrorCode>();
    var problems = new ArrayList<Refusal.Problem>();
    outcomes.forEach(
        (index, outcome) -> {
          if (outcome instanceof Outcome.Refused refused && problems.size() < MOST_PROBLEMS) {
            codes.add(refused.code());
            refused.problems().forEach(problem -> problems.add(at(places.apply(index), problem)));
          }
        });
    if (!codes.isEmpty()) {
      throw new Refusal(codes.getFirst(), problems);
    }
  }

  List<Outcome> outcomes() {
    return List.copyOf(outcomes.values());
  }

  private static Refusal.Problem at(String place, Refusal.Problem problem) {
    if (place.isEmpty()) {
      return problem;
    }
    return new Refusal.Problem(
        place + ": " + problem.message(),
        problem.field() == null ? place : place + "/" + problem.field());
  }
}
