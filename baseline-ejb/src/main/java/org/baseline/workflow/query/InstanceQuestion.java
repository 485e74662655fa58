package org.baseline.workflow.query;

import java.util.Set;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.jspecify.annotations.Nullable;

/** Which instances someone wants, in their own words. What is null or empty leaves none out. */
public record InstanceQuestion(
    @Nullable String waitingFor,
    @Nullable String partner,
    Set<InstanceStatus> statuses,
    @Nullable Boolean overdue,
    @Nullable String ledger,
    @Nullable String ledgerKey) {
  public InstanceQuestion {
    if (ledgerKey != null && ledger == null) {
      throw Refusal.invalid("ledger_key", "ledger_key needs ledger, which names the entry");
    }
  }
}
