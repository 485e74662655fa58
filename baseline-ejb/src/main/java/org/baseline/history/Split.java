package org.baseline.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Moments;
import org.baseline.attribute.Spatial;
import tools.jackson.databind.node.ObjectNode;

/**
 * An update, divided between the entity's default values and its history. Attributes go to the
 * history when their historic key comes with a date, and are default values otherwise.
 */
public record Split(ObjectNode defaults, List<HistoricRecord> records) {
  public static Split of(Subject subject, ObjectNode update) {
    ObjectNode defaults = update.deepCopy();
    var records = new ArrayList<HistoricRecord>();
    for (AttributePath key : subject.schema().historicKeys().keySet()) {
      Optional<Instant> at = Moments.in(key.in(update));
      if (at.isPresent()) {
        List<AttributePath> tracked = subject.trackedBy(key);
        records.add(
            new HistoricRecord(
                new HistoricRecord.Slot(subject.id(), key, at.get()), snapshot(update, tracked)));
        tracked.forEach(path -> path.remove(defaults));
      }
    }
    return new Split(defaults, records);
  }

  /** A spatial field is kept whole, even where only a part of it is tracked. */
  private static ObjectNode snapshot(ObjectNode update, List<AttributePath> tracked) {
    ObjectNode snapshot = update.objectNode();
    for (AttributePath path : tracked) {
      AttributePath kept = Spatial.holding(path).map(Spatial::path).orElse(path);
      kept.in(update).asOptional().ifPresent(value -> kept.put(snapshot, value.deepCopy()));
    }
    return snapshot;
  }
}
