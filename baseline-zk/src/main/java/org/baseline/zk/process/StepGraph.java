package org.baseline.zk.process;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.step.Succession;

/**
 * The order of steps in format 2, where each names those that it may follow.
 *
 * @param before for each step, the steps that it may directly follow, or {@link #START}
 */
public record StepGraph(List<String> names, List<Set<Integer>> before) implements Succession {
  /** A name that is no step's is passed over. */
  static StepGraph of(List<ProcessStep> steps) {
    List<String> names = steps.stream().map(ProcessStep::name).toList();
    var before = new ArrayList<Set<Integer>>();
    for (ProcessStep step : steps) {
      List<String> named = step.flow().after();
      before.add(
          named == null
              ? Set.of(before.size() - 1)
              : named.stream()
                  .filter(name -> name.equals(Flow.START) || names.contains(name))
                  .map(name -> name.equals(Flow.START) ? START : names.indexOf(name))
                  .collect(Collectors.toUnmodifiableSet()));
    }
    return new StepGraph(names, List.copyOf(before));
  }

  @Override
  public List<Integer> after(int last) {
    return IntStream.range(0, names.size()).filter(step -> mayFollow(last, step)).boxed().toList();
  }

  @Override
  public boolean mayFollow(int last, int step) {
    return step >= 0 && step < names.size() && before.get(step).contains(last);
  }

  @Override
  public boolean mayStillCome(int last, int step) {
    return reachedFrom(last, Set.of()).contains(step);
  }

  @Override
  public boolean endsWith(int last) {
    return after(last).isEmpty();
  }

  @Override
  public Optional<String> objectionTo(int last, int step) {
    if (mayFollow(last, step)) {
      return Optional.empty();
    }
    if (endsWith(last)) {
      return Optional.of(
          "the instance has ended with " + names.get(last) + ", and takes no more steps");
    }
    return Optional.of(
        "%s cannot %s; the next step is %s"
            .formatted(
                names.get(step),
                last == START ? "be the first step" : "follow " + names.get(last),
                after(last).stream().map(names::get).collect(Collectors.joining(" or "))));
  }

  /** The steps that may have run before this one, perhaps itself. */
  Set<Integer> possiblyBefore(int step) {
    return steps().filter(other -> mayStillCome(other, step)).collect(Collectors.toSet());
  }

  /** The steps that lie on every way to this one. */
  Set<Integer> certainlyBefore(int step) {
    return steps()
        .filter(other -> other != step && !reachedFrom(START, Set.of(other)).contains(step))
        .collect(Collectors.toSet());
  }

  private Stream<Integer> steps() {
    return IntStream.range(0, names.size()).boxed();
  }

  private Set<Integer> reachedFrom(int last, Set<Integer> avoided) {
    var reached = new HashSet<Integer>();
    var open = new ArrayDeque<>(after(last));
    while (!open.isEmpty()) {
      int step = open.remove();
      if (!avoided.contains(step) && reached.add(step)) {
        open.addAll(after(step));
      }
    }
    return reached;
  }
}
