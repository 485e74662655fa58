package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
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

  @Inject PartnerFormats formats;
  @Inject Event<FormatsInDoubt> doubts;

  /** What is noted of a newcomer may be nothing yet. It calls the chain: hold no transaction. */
  void readThoseInDoubt(UUID organizationId, List<Address> members) {
    members.stream()
        .filter(member -> !suffice(organizationId, member))
        .forEach(member -> doubts.fire(new FormatsInDoubt(organizationId, member)));
  }

  boolean suffice(UUID organizationId, Address member) {
    Formats known = formats.of(organizationId, member);
    return known.knows(Format.CIRCUIT, 2)
        && known.knows(Format.ENVELOPE, Envelope.FORMAT)
        && known.sharedProtocol() >= 3;
  }
}
