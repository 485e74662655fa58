package org.baseline.messaging.formats;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.UUID;
import org.baseline.messaging.EmptyRegistry;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;

class PartnerFormatsTest {
  @MessageType(opcode = Opcode.BLINE, name = "greeting")
  record Greeting() implements Message {}

  @MessageType(opcode = Opcode.BLINE, name = "reminder", since = 2)
  record Reminder() implements Message {}

  private static final UUID BUYER = UUID.randomUUID();
  private static final Address SUPPLIER = new Address("0x" + "5".repeat(40));

  @Test
  void messageThatTheRecipientDoesNotKnowIsRefusedWithItsName() {
    assertThatThrownBy(() -> supplierStating("{}").require(BUYER, SUPPLIER, Reminder.class))
        .isInstanceOf(Refusal.class)
        .hasMessage(
            "the node of Supplier does not know the message BLINE/reminder, of protocol version 2");
  }

  @Test
  void upgradedPartnerTakesTheNewMessages() {
    assertThatCode(
            () ->
                supplierStating("{\"protocol\": [1, 2]}").require(BUYER, SUPPLIER, Reminder.class))
        .doesNotThrowAnyException();
  }

  @Test
  void noStatementShutsOutTheFirstMessages() {
    assertThatCode(
            () -> supplierStating("{\"protocol\": [7]}").require(BUYER, SUPPLIER, Greeting.class))
        .doesNotThrowAnyException();
  }

  private static PartnerFormats supplierStating(String statement) {
    var formats = new PartnerFormats();
    formats.stored =
        new StoredFormats() {
          @Override
          Optional<String> find(UUID organizationId, Address partner) {
            return Optional.of(statement);
          }
        };
    formats.directory = new EmptyRegistry(true).asInstance();
    return formats;
  }
}
