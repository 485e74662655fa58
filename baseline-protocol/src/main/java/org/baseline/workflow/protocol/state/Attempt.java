package org.baseline.workflow.protocol.state;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/**
 * The latest try at having an execution agreed.
 *
 * @param number 0 before the first
 * @param transition null while the execution waits to be proved
 */
public record Attempt(
    int number,
    @Nullable ProvedTransition transition,
    @Nullable Fr salt,
    Approval approval,
    List<Signature> signatures) {

  /** Whether a person of this organization has to say yes. */
  public enum Approval {
    NOT_NEEDED,
    AWAITED,
    GIVEN
  }

  public Attempt {
    signatures = List.copyOf(signatures);
  }

  static Attempt unproved(int number) {
    return new Attempt(number, null, null, Approval.NOT_NEEDED, List.of());
  }

  public static Attempt of(ProvedTransition transition, @Nullable Fr salt, Approval approval) {
    return new Attempt(transition.attempt(), transition, salt, approval, List.of());
  }

  public boolean isSignedBy(Address party) {
    for (Signature signature : signatures) {
      if (signature.party().equals(party)) {
        return true;
      }
    }
    return false;
  }

  public Attempt signedBy(Signature signature) {
    if (isSignedBy(signature.party())) {
      return this;
    }
    List<Signature> more = Stream.concat(signatures.stream(), Stream.of(signature)).toList();
    return new Attempt(number, transition, salt, approval, more);
  }

  Attempt approved() {
    return new Attempt(number, transition, salt, Approval.GIVEN, signatures);
  }
}
