package org.baseline.workflow.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class FairTurnsTest {
  private static final UUID BUSY = UUID.randomUUID();
  private static final UUID QUIET = UUID.randomUUID();

  private final FairTurns turns = new FairTurns();

  @Test
  void newcomerGoesBeforeALongQueue() {
    DueInstances.Line backlog = lineOf(BUSY);
    DueInstances.Line newcomer = lineOf(BUSY);
    serve(1000, backlog);

    assertThat(serve(4, backlog, newcomer)).containsExactly(newcomer, backlog, newcomer, backlog);
  }

  @Test
  void organizationWithManyWorkflowsGetsNoMoreTurnsThanOneWithOne() {
    DueInstances.Line first = lineOf(BUSY);
    DueInstances.Line second = lineOf(BUSY);
    DueInstances.Line only = lineOf(QUIET);

    assertThat(serve(6, first, second, only))
        .containsExactly(first, only, second, only, first, only);
  }

  private List<DueInstances.Line> serve(int times, DueInstances.Line... waiting) {
    var served = new ArrayList<DueInstances.Line>();
    while (served.size() < times) {
      served.add(turns.inOrder(List.of(waiting)).getFirst());
      turns.served(served.getLast());
    }
    return served;
  }

  private static DueInstances.Line lineOf(UUID organizationId) {
    return new DueInstances.Line(organizationId, UUID.randomUUID());
  }
}
