package org.baseline.workflow.deployment;

import java.util.List;
import org.baseline.platform.Address;

/**
 * How a deployment's keys came about, and so who would have to collude to forge its proofs.
 *
 * @param transcriptHash a SHA-256 in hexadecimal, the same on every node
 * @param contributors in the order of their contributions
 */
public record Setup(Kind kind, String transcriptHash, List<Address> contributors) {
  /** Whether one party made the keys, or each added a secret of its own. */
  public enum Kind {
    SINGLE,
    SHARED
  }

  public Setup {
    contributors = List.copyOf(contributors);
  }
}
