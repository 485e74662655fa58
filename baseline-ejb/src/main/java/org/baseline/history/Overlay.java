package org.baseline.history;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.MergePatch;
import org.baseline.attribute.Moments;
import org.baseline.attribute.Spatial;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An entity's values with historic records laid over them.
 *
 * @param outline which attributes came from where
 */
public record Overlay(ObjectNode document, List<Source> outline) {
  /** Where some attributes came from. The baseline source has all that no other one names. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Source(
      @JsonProperty("Baseline") boolean baseline,
      @JsonProperty("Source.Name") String name,
      @JsonProperty("ForeignKey") @Nullable String foreignKey,
      @JsonProperty("DateTime") @Nullable Instant dateTime,
      @JsonProperty("Editable") boolean editable,
      @JsonProperty("Attribute") @Nullable List<String> attributes) {}

  /** Takes at most one record for each historic key. */
  public static Overlay of(Subject subject, ObjectNode stored, List<HistoricRecord> records) {
    // A baselined entity has no default values: before its first record, nothing was agreed.
    ObjectNode document = subject.baselined() ? stored.objectNode() : stored.deepCopy();
    var outline = new ArrayList<Source>();
    outline.add(new Source(true, "Entity", null, null, !subject.baselined(), null));
    for (HistoricRecord record : records) {
      boolean agreed = record.isBaselined();
      List<AttributePath> laid =
          agreed
              ? layWhole(record, document)
              : lay(record, subject.trackedBy(record.key()), document);
      outline.add(
          new Source(
              false,
              agreed ? "Agreed record" : "Historic record",
              record.key().toString(),
              record.at(),
              !agreed,
              laid.stream().map(AttributePath::toString).toList()));
    }
    return new Overlay(document, outline);
  }

  private static List<AttributePath> layWhole(HistoricRecord record, ObjectNode document) {
    document.setAll(record.data().deepCopy());
    Stream<AttributePath> own =
        document.propertyNames().stream().map(AttributePath::of).filter(path -> !path.isInternal());
    Stream<AttributePath> spatial =
        Stream.of(Spatial.values())
            .map(Spatial::path)
            .filter(path -> !path.in(document).isMissingNode());
    return Stream.concat(own, spatial).toList();
  }

  private static List<AttributePath> lay(
      HistoricRecord record, List<AttributePath> tracked, ObjectNode document) {
    var laid = new ArrayList<AttributePath>();
    for (AttributePath path : tracked) {
      JsonNode value = path.in(record.data());
      if (path.equals(record.key()) && Moments.in(value).isEmpty()) {
        value = Json.MAPPER.stringNode(record.at().toString());
      }
      switch (value) {
        case MissingNode _ -> {
          continue;
        }
        case NullNode _ -> path.remove(document);
        case ObjectNode structure ->
            path.put(document, MergePatch.apply(document.objectNode(), structure));
        default -> path.put(document, value);
      }
      laid.add(path);
    }
    return laid;
  }
}
