package org.baseline.delivery.files;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.baseline.delivery.SystemEvent;
import org.baseline.delivery.connector.Delivery;
import org.baseline.documents.Syntax;
import org.baseline.documents.Writing;
import org.baseline.documents.model.TradeDocument;
import org.baseline.platform.Json;
import org.baseline.trade.AgreedDocuments;
import org.baseline.trade.Partners;
import tools.jackson.databind.JsonNode;

/** The files that a notice becomes. */
final class NoticeFiles {
  /** Who sent a document, which its own text cannot prove, and what its syntax could not hold. */
  private record Notes(int version, String type, String timestamp, Data data) {
    record Data(String file, String executionId, String proposer, List<String> notes) {}
  }

  private static final String NOTES = "record.notes";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssSSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private NoticeFiles() {}

  /** The predicate says whether a text names the member who proposed the record. */
  static List<OutgoingFiles.File> of(
      Delivery delivery, FolderOptions options, Predicate<String> isProposer) {
    JsonNode data = delivery.notice().path("data");
    if (!delivery.type().equals(SystemEvent.RECORD_AGREED.wireName()) || delivery.isOwn()) {
      return List.of(
          new OutgoingFiles.File(
              Layout.NOTICES, stemOf(delivery, delivery.type()) + ".json", delivery.payload()));
    }
    String type = data.path("type").asString();
    // A mapped record is in the system's own form, and no longer a document.
    Optional<TradeDocument> document =
        options.syntax() == Syntax.JSON || data.has("data_mapping_id")
            ? Optional.empty()
            : AgreedDocuments.read(type, data.path("record"));
    if (document.isEmpty()) {
      return List.of(
          new OutgoingFiles.File(
              Layout.RECEIVED, stemOf(delivery, type) + ".json", delivery.payload()));
    }
    Syntax syntax =
        options.syntax().canWrite(document.get().kind()) ? options.syntax() : Syntax.UBL;
    Writing writing = AgreedDocuments.write(document.get(), syntax);
    new Partners(options.members()).requireIssuedBy(document.get(), isProposer);
    var file =
        new OutgoingFiles.File(
            Layout.RECEIVED,
            stemOf(delivery, type) + "." + writing.syntax().extension(),
            writing.bytes());
    var notes =
        new Notes(
            1,
            NOTES,
            delivery.notice().path("timestamp").asString(),
            new Notes.Data(
                file.name(),
                data.path("execution_id").asString(),
                data.path("proposer").asString(),
                writing.notes()));
    return List.of(
        file,
        new OutgoingFiles.File(
            Layout.NOTICES,
            stemOf(delivery, NOTES) + ".json",
            Json.MAPPER.writeValueAsBytes(notes)));
  }

  /** The time comes first, so that names sort in the order of the events. */
  private static String stemOf(Delivery delivery, String kind) {
    JsonNode data = delivery.notice().path("data");
    Stream<String> number =
        Stream.of("number", "business_id", "instance_key")
            .flatMap(field -> data.path(field).stringValueOpt().stream())
            .limit(1);
    return TIME.format(Instant.parse(delivery.notice().path("timestamp").asString()))
        + Stream.concat(Stream.of(kind), number)
            .map(FileNames::part)
            .collect(joining("-", "-", "-"))
        + delivery.id();
  }
}
