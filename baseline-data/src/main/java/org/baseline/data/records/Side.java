package org.baseline.data.records;

import java.util.List;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** A record that waits on disk to be reconciled, cut down to what is compared. */
sealed interface Side {
  JsonNode record();

  JsonNode toJson();

  /** An agreed one. */
  record Here(JsonNode record, String instance, boolean expected) implements Side {
    @Override
    public JsonNode toJson() {
      return begin("here", record).add(instance).add(expected);
    }
  }

  /** One of the files. The places are its first row's, and then each line's. */
  record There(JsonNode record, List<Origin.Place> places) implements Side {
    @Override
    public JsonNode toJson() {
      ArrayNode json = begin("there", record);
      ArrayNode list = json.addArray();
      places.forEach(place -> list.addArray().add(place.file()).add(place.line()));
      return json;
    }
  }

  /** One that was refused, of which no more than the key is known. */
  record Unread(JsonNode record, List<Fault> faults) implements Side {
    @Override
    public JsonNode toJson() {
      return begin("unread", record).add(Scalars.EXACT_JSON.<JsonNode>valueToTree(faults));
    }
  }

  static Side of(JsonNode json) {
    JsonNode record = json.path(1);
    JsonNode rest = json.path(2);
    return switch (json.path(0).stringValue()) {
      case "here" -> new Here(record, rest.stringValue(), json.path(3).booleanValue());
      case "there" ->
          new There(
              record,
              rest.valueStream()
                  .map(it -> new Origin.Place(it.path(0).stringValue(), it.path(1).longValue()))
                  .toList());
      default -> new Unread(record, List.of(Scalars.EXACT_JSON.treeToValue(rest, Fault[].class)));
    };
  }

  private static ArrayNode begin(String kind, JsonNode record) {
    return JsonNodeFactory.instance.arrayNode().add(kind).add(record);
  }
}
