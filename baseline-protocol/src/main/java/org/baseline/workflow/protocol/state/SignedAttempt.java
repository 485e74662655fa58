package org.baseline.workflow.protocol.state;

import java.util.List;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/**
 * An attempt that this organization has signed, with all that it needs to adopt it should it ever
 * reach the chain. Once kept, it is never changed or removed.
 *
 * @param toldBy null for our own memory; else the partner who says that it was agreed, and whose
 *     word its id, date, proposer and business id are
 */
public record SignedAttempt(
    ExecutionId executionId,
    int step,
    Address proposer,
    Content content,
    ProvedTransition transition,
    @Nullable Fr salt,
    List<Signature> signatures,
    @Nullable Address toldBy) {

  public SignedAttempt {
    signatures = List.copyOf(signatures);
  }

  public static SignedAttempt of(Execution execution, @Nullable Address toldBy) {
    return new SignedAttempt(
        execution.id(),
        execution.step(),
        execution.proposer(),
        execution.content(),
        execution.transition(),
        execution.attempt().salt(),
        execution.signatures(),
        toldBy);
  }

  public Attempt asAttempt() {
    return new Attempt(
        transition.attempt(), transition, salt, Attempt.Approval.NOT_NEEDED, signatures);
  }
}
