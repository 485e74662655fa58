package org.baseline.zk.step;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which step may come next: the one below the last, or the last again if it is repeatable. Steps
 * count from 0, and an instance that has taken none is at {@link #START}.
 */
public record StepOrder(List<Step> steps) implements Succession {
  public static final int START = Succession.START;

  public record Step(String name, boolean repeatable) {}

  public StepOrder {
    steps = List.copyOf(steps);
  }

  /** The steps that may directly follow, the one that moves on before the one that repeats. */
  @Override
  public List<Integer> after(int last) {
    return IntStream.of(last + 1, last).filter(step -> mayFollow(last, step)).boxed().toList();
  }

  @Override
  public boolean mayFollow(int last, int step) {
    return step >= 0
        && step < steps.size()
        && (step == last + 1 || (step == last && steps.get(step).repeatable()));
  }

  @Override
  public boolean mayStillCome(int last, int step) {
    return step > last || mayFollow(last, step);
  }

  @Override
  public boolean endsWith(int last) {
    return !mayFollow(last, last + 1) && !mayFollow(last, last);
  }

  @Override
  public Optional<String> objectionTo(int last, int step) {
    if (mayFollow(last, step)) {
      return Optional.empty();
    }
    String name = steps.get(step).name();
    return Optional.of(
        mayStillCome(last, step)
            ? "workstep " + steps.get(last + 1).name() + " must be executed before " + name
            : "workstep " + name + " has already been executed");
  }
}
