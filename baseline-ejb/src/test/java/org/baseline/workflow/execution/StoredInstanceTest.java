package org.baseline.workflow.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Charter;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Lease;
import org.baseline.workflow.protocol.state.Queue;
import org.baseline.workflow.protocol.state.Recovery;
import org.baseline.workflow.protocol.state.Reminder;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.InstanceState;
import org.junit.jupiter.api.Test;

class StoredInstanceTest {
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
  private static final Address PARTNER = new Address("0x" + "ab".repeat(20));
  private static final Instance OPENED = Instance.opened(InstanceState.initial(Fr.ONE, Fr.ONE, 2));

  private final StoredInstance row =
      new StoredInstance(
          UUID.randomUUID(),
          new Charter(UUID.randomUUID(), UUID.randomUUID(), "Order", null, null, 1, Fr.ONE, null),
          List.of(),
          OPENED);

  @Test
  void allThatTheProtocolKeepsComesBack() {
    var lease =
        new Lease(
            new Lease.Token(UUID.randomUUID()), new ExecutionId(UUID.randomUUID()), NOW, true);
    Instance busy =
        OPENED
            .at(((InstanceState) OPENED.state()).after(0, Fr.of(7)), NOW)
            .with(InstanceStatus.RUNNING)
            .with(new Queue(NOW.plusSeconds(1), lease, NOW.plusSeconds(2), 3, List.of(PARTNER)))
            .with(new Reminder(NOW.plusSeconds(3), 4, Reminder.Errand.ANNOUNCE))
            .with(new Recovery(Recovery.Standing.BEHIND, NOW, true, true, Map.of(PARTNER, NOW)));

    row.store(busy, NOW);

    assertThat(row.load()).isEqualTo(busy);
    assertThat(row.updatedAt()).isEqualTo(NOW);
  }

  @Test
  void reminderIsNoChangeThatUsersSee() {
    row.store(OPENED.with(new Reminder(NOW, 1, Reminder.Errand.NONE)), NOW);

    assertThat(row.updatedAt()).isEqualTo(row.createdAt());
  }
}
