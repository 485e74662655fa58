package org.baseline.history;

import java.time.Instant;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Given;
import org.baseline.attribute.Moments;
import org.baseline.attribute.Spatial;
import org.baseline.attribute.Storable;
import org.baseline.platform.Json;
import tools.jackson.databind.node.ObjectNode;

/** A historic record that a user writes directly. */
record RecordDraft(Given given) {
  String entityId() {
    return given.get("entityId").text();
  }

  HistoricRecord checkedFor(Subject subject) {
    subject.requireEditableHistory();
    Storable.require(given);
    AttributePath key = given.get("attrKey").path();
    if (!subject.historicKeys().contains(key)) {
      throw given
          .get("attrKey")
          .mustBe("one of the historic keys of the entity's type: " + subject.historicKeys());
    }
    Instant at = given.get("dateTime").moment();
    Given data = given.get("data");
    ObjectNode document = data.object().deepCopy();
    if (document.has(AttributePath.INTERNAL)) {
      throw data.get(AttributePath.INTERNAL)
          .wrong(
              "is not an attribute: give location, transform, boundaries or geometry beside data");
    }
    subject.schema().check(data);
    if (Moments.in(key.in(document)).filter(stated -> !stated.equals(at)).isPresent()) {
      throw data.wrong("has another time in " + key + " than dateTime");
    }
    for (Spatial field : Spatial.values()) {
      field.copy(given.get(Json.nameOf(field)), document);
    }
    return new HistoricRecord(new HistoricRecord.Slot(subject.id(), key, at), document);
  }
}
