package org.baseline.messaging.inbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.messaging.EmptyRegistry;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.envelope.Envelopes;
import org.baseline.messaging.envelope.MessageName;
import org.baseline.nats.Verdict;
import org.baseline.platform.Address;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.ProtocolKeys;
import org.junit.jupiter.api.Test;

class InboxTest {
  private static final OrganizationKeys SENDER = OrganizationKeys.generate();
  private static final OrganizationKeys RECIPIENT = OrganizationKeys.generate();

  private static final class RecipientsKeys extends ProtocolKeys {
    @Override
    public OrganizationKeys of(UUID organizationId) {
      return RECIPIENT;
    }

    @Override
    public Optional<UUID> organizationAt(Address address) {
      return Optional.of(UUID.randomUUID());
    }
  }

  @Test
  void envelopeOfAnUnregisteredStrangerIsDroppedInTheEnd() {
    List<Verdict> verdicts = deliverTwentyTimes(new EmptyRegistry(false));

    assertThat(verdicts.getFirst()).isInstanceOf(Verdict.Again.class);
    assertThat(verdicts.getLast()).isEqualTo(Verdict.DONE);
  }

  @Test
  void envelopeOfAPartnerWaitsForItsRegistryEntry() {
    assertThat(deliverTwentyTimes(new EmptyRegistry(true)))
        .hasOnlyElementsOfType(Verdict.Again.class);
  }

  private static List<Verdict> deliverTwentyTimes(EmptyRegistry directory) {
    var inbox = new Inbox();
    inbox.clock = Clock.systemUTC();
    inbox.keys = new RecipientsKeys();
    inbox.directory = directory.asInstance();
    var envelope =
        new Envelope(
            UUID.randomUUID(),
            SENDER.address(),
            RECIPIENT.address(),
            new MessageName(Opcode.BLINE, "proposal"),
            Instant.now(),
            new byte[1]);
    byte[] wire = Envelopes.seal(envelope, SENDER.signing(), RECIPIENT.encryption().toPublicJWK());
    return Stream.generate(() -> inbox.take(RECIPIENT.address(), wire, Instant.now()))
        .limit(20)
        .toList();
  }
}
