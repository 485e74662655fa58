package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.formats.Format;
import org.baseline.messaging.formats.Formats;
import org.baseline.messaging.formats.FormatsInDoubt;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;

/** Says which members' nodes can run a workflow of format 2. */
@ApplicationScoped
class MemberFormats {
  static final String TOO_OLD =
      "its node does not state circuit format 2 and protocol version 3, so it was sent no offer";
  static final String NO_TOKENS =
      "its node does not state definition format 2, which a token needs, so it was sent no offer";

  @Inject PartnerFormats formats;
  @Inject Event<FormatsInDoubt> doubts;

  /** What is noted of a newcomer may be nothing yet. It calls the chain: hold no transaction. */
  void readThoseInDoubt(UUID organizationId, List<Address> members) {
    members.stream()
        .filter(member -> !suffice(organizationId, member))
        .forEach(member -> doubts.fire(new FormatsInDoubt(organizationId, member)));
  }

  /** A node that knows no tokens would drop the key, and then refuse the Shield's address. */
  Optional<String> objectionTo(Deployment deployment, Address member) {
    UUID organizationId = deployment.organizationId();
    if (!suffice(organizationId, member)) {
      return Optional.of(TOO_OLD);
    }
    boolean hasToken =
        deployment.definition().steps().stream()
            .anyMatch(step -> step.flow() != null && step.flow().token());
    return hasToken && !formats.of(organizationId, member).knows(Format.DEFINITION, 2)
        ? Optional.of(NO_TOKENS)
        : Optional.empty();
  }

  boolean suffice(UUID organizationId, Address member) {
    Formats known = formats.of(organizationId, member);
    return known.knows(Format.CIRCUIT, 2)
        && known.knows(Format.ENVELOPE, Envelope.FORMAT)
        && known.sharedProtocol() >= 3;
  }
}
