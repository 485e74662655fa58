package org.baseline.simulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.process.Flow;
import org.baseline.zk.step.Succession;

/** All that a seed fixes: the workflow's format, who takes part in what, and the schedule. */
record Scenario(Cast cast, List<Action> actions) {
  static Scenario of(long seed) {
    var random = new SplittableRandom(seed);
    int parties = random.nextInt(2, 5);
    int liar = random.nextBoolean() ? random.nextInt(parties) : Cast.NOBODY;
    int forgetful = random.nextBoolean() ? random.nextInt(parties) : Cast.NOBODY;
    var workflow = new Workflow(random, parties, new ArrayList<>(), new ArrayList<>());
    if (random.nextBoolean()) {
      workflow.drawLine();
    } else {
      workflow.drawGraph();
    }
    var cast =
        new Cast(
            parties,
            liar,
            forgetful == liar ? Cast.NOBODY : forgetful,
            workflow.steps(),
            workflow.flows());
    return new Scenario(
        cast,
        Stream.generate(() -> Action.draw(random, cast.isProcess()))
            .limit(random.nextInt(40, 200))
            .toList());
  }

  /** One that is being drawn. */
  private record Workflow(
      SplittableRandom random, int parties, List<Cast.Step> steps, List<StepFlow> flows) {

    /** All take part in the last step, since a party is whoever takes part in any. */
    void drawLine() {
      int count = random.nextInt(1, 4);
      for (int step = 0; step < count; step++) {
        boolean isLast = step == count - 1;
        steps.add(
            new Cast.Step(
                isLast ? everyone() : someOf(everyone(), random.nextInt(parties)),
                random.nextInt(isLast ? 8 : 2) > 0,
                oneIn(5),
                isLast || random.nextBoolean(),
                oneIn(5)));
      }
    }

    /** Steps that loop, and perhaps ways out. Whoever sees one that adds sees all that do. */
    void drawGraph() {
      int looping = random.nextInt(1, 4);
      int loopsTo = random.nextInt(looping);
      List<Integer> bookkeepers = someOf(everyone(), Cast.OPENER);
      for (int step = 0; step < looping; step++) {
        var after = new TreeSet<>(List.of(step - 1));
        IntStream.range(Succession.START, looping).filter(_ -> oneIn(3)).forEach(after::add);
        if (step == loopsTo) {
          after.add(looping - 1);
        }
        boolean adds = random.nextBoolean();
        int sure = step == 0 || adds ? Cast.OPENER : random.nextInt(parties);
        List<Integer> participants = adds ? bookkeepers : someOf(everyone(), sure);
        steps.add(new Cast.Step(participants, true, oneIn(5), random.nextBoolean(), oneIn(8)));
        flows.add(
            new StepFlow(
                someOf(participants, sure),
                List.copyOf(after),
                null,
                oneIn(3) ? Duration.ofMinutes(random.nextInt(1, 8)) : null,
                random.nextBoolean(),
                adds));
      }
      for (Flow.Ending ending : Flow.Ending.values()) {
        if (oneIn(3)) {
          List<Integer> by = List.of(random.nextInt(parties));
          steps.add(new Cast.Step(everyone(), false, oneIn(5), true, false));
          flows.add(new StepFlow(by, List.of(random.nextInt(looping)), ending, null, false, false));
        }
      }
    }

    private List<Integer> everyone() {
      return IntStream.range(0, parties).boxed().toList();
    }

    private List<Integer> someOf(List<Integer> all, int sure) {
      return all.stream().filter(party -> party == sure || !oneIn(4)).toList();
    }

    private boolean oneIn(int times) {
      return random.nextInt(times) == 0;
    }
  }
}
