package org.baseline.workflow.execution;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Shares the prover: first among organizations, and then among each one's workflows. Whoever was
 * served longest ago goes next, so one long queue delays another by a single proof at a time.
 */
final class FairTurns {
  private final Map<UUID, Long> organizations = new HashMap<>();
  private final Map<DueInstances.Line, Long> lines = new HashMap<>();
  private long turn;

  synchronized List<DueInstances.Line> inOrder(List<DueInstances.Line> waiting) {
    return waiting.stream()
        .sorted(
            Comparator.<DueInstances.Line>comparingLong(
                    line -> organizations.getOrDefault(line.organizationId(), 0L))
                .thenComparingLong(line -> lines.getOrDefault(line, 0L)))
        .toList();
  }

  synchronized void served(DueInstances.Line line) {
    turn++;
    organizations.put(line.organizationId(), turn);
    lines.put(line, turn);
  }
}
