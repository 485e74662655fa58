package org.baseline.messaging.envelope;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Objects;
import java.util.regex.Pattern;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;

/** A message's opcode and type, written {@code BLINE/proposal}. */
public record MessageName(Opcode opcode, String type) {
  private static final Pattern TYPE = Pattern.compile("[\\w.-]{1,64}");

  public MessageName {
    if (!TYPE.matcher(type).matches()) {
      throw new IllegalArgumentException("a message type is up to 64 letters, digits, _, . or -");
    }
  }

  public static MessageName of(Class<? extends Message> type) {
    MessageType name =
        Objects.requireNonNull(
            type.getAnnotation(MessageType.class), () -> type + " lacks @MessageType");
    return new MessageName(name.opcode(), name.name());
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static MessageName parse(String text) {
    int slash = Math.max(0, text.indexOf('/'));
    return new MessageName(Opcode.valueOf(text.substring(0, slash)), text.substring(slash + 1));
  }

  @JsonValue
  @Override
  public String toString() {
    return opcode + "/" + type;
  }
}
