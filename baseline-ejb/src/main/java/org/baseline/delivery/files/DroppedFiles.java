package org.baseline.delivery.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.baseline.api.json.JsonBinding;
import org.baseline.api.json.JsonBodies;
import org.baseline.delivery.connector.ConnectedSystem;
import org.baseline.documents.Documents;
import org.baseline.documents.binding.Draft;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.baseline.trade.DocumentIntake;
import org.baseline.workflow.ProtocolMessage;
import org.baseline.workflow.ProtocolMessages;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.UnexpectedEndOfInputException;

/** Makes records of a dropped file: a protocol message, or else trade documents. */
@ApplicationScoped
class DroppedFiles {
  @Inject ProtocolMessages messages;
  @Inject DocumentIntake documents;
  @Inject Transactions transactions;

  IncomingFiles.Taker takerFor(ConnectedSystem system) {
    return new IncomingFiles.Taker() {
      @Override
      public int mostBytes() {
        return Math.max(Documents.MOST_BYTES, Setting.API_MAX_BODY.positive());
      }

      @Override
      public boolean isCutShort(byte[] content) {
        return DroppedFiles.isCutShort(content);
      }

      @Override
      public void submit(IncomingFiles.Claim claim, byte[] content, BooleanSupplier first) {
        transactions.inNewTransaction(
            () -> {
              if (first.getAsBoolean()) {
                take(system, claim, content);
              }
            });
      }
    };
  }

  private void take(ConnectedSystem system, IncomingFiles.Claim claim, byte[] content) {
    if (firstCharacterOf(content).isEmpty()) {
      throw new Refusal(ErrorCode.INVALID, "it is empty");
    }
    if (!isJson(content) || namesAKind(content)) {
      FolderOptions options = FolderOptions.of(system.profile());
      var terms =
          new DocumentIntake.Terms(
              system.workgroupId(), options.workflowId(), options.members(), options.currency());
      List<String> notes =
          documents.take(system.organizationId(), claim.name(), content, terms).notes();
      // No one is there to read a warning in time.
      if (notes.contains(Draft.TEST)) {
        throw new Refusal(ErrorCode.INVALID, Draft.TEST);
      }
      if (!notes.isEmpty()) {
        system.marks().put(claim.markOfNotes(), String.join("\n", notes).replace('\0', ' '));
      }
      return;
    }
    int most = Setting.API_MAX_BODY.positive();
    if (content.length > most) {
      throw new Refusal(ErrorCode.TOO_LARGE, "a protocol message has at most " + most + " bytes");
    }
    ProtocolMessage message =
        JsonBinding.bind(JsonBodies.parse(content, ErrorCode.INVALID), ProtocolMessage.class);
    messages.acceptWithin(
        system.organizationId(), system.workgroupId(), message, "file " + claim.id());
  }

  static boolean isCutShort(byte[] content) {
    if (!isJson(content)) {
      return firstCharacterOf(content).isEmpty() || isDocumentCutShort(content);
    }
    try (JsonParser parser = Json.MAPPER.createParser(content)) {
      parser.nextToken();
      parser.skipChildren();
      return false;
    } catch (JacksonException e) {
      // Within a word or a number, the end is reported as a wrong token.
      return e instanceof UnexpectedEndOfInputException || !endsWithBracket(content);
    }
  }

  private static boolean isDocumentCutShort(byte[] content) {
    try {
      return Documents.isCutShort(content);
    } catch (RuntimeException | StackOverflowError e) {
      // Submitting it meets the same fault, and counts it against this file alone.
      return false;
    }
  }

  /**
   * A document's JSON, or a list of them, has a {@code kind} where a message has a {@code type}.
   */
  private static boolean namesAKind(byte[] json) {
    try (JsonParser parser = Json.MAPPER.createParser(json)) {
      if (parser.nextToken() == JsonToken.START_ARRAY) {
        parser.nextToken();
      }
      for (String name = parser.nextName(); name != null; name = parser.nextName()) {
        if (name.equals("kind")) {
          return true;
        }
        parser.nextToken();
        parser.skipChildren();
      }
      return false;
    } catch (JacksonException _) {
      return false;
    }
  }

  private static boolean isJson(byte[] content) {
    return firstCharacterOf(content).stream().anyMatch(first -> first == '{' || first == '[');
  }

  /** Past white space and the bytes of UTF-8's byte order mark. */
  private static OptionalInt firstCharacterOf(byte[] content) {
    return IntStream.range(0, content.length)
        .map(i -> Byte.toUnsignedInt(content[i]))
        .filter(it -> !Character.isWhitespace(it) && it != 0xEF && it != 0xBB && it != 0xBF)
        .findFirst();
  }

  private static boolean endsWithBracket(byte[] content) {
    int last = content.length - 1;
    while (Character.isWhitespace(content[last])) {
      last--;
    }
    return content[last] == '}' || content[last] == ']';
  }
}
