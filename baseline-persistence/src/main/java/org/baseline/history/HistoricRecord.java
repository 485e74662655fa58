package org.baseline.history;

import java.time.Instant;
import org.baseline.attribute.AttributePath;
import tools.jackson.databind.node.ObjectNode;

/**
 * What some of an entity's attributes were from one moment on.
 *
 * @param data shaped like the entity, with any spatial fields among its internal ones
 */
public record HistoricRecord(Slot slot, ObjectNode data) {
  /** An entity has one record for each historic key and moment. */
  public record Slot(String entityId, AttributePath key, Instant at) {}

  public String entityId() {
    return slot.entityId();
  }

  public AttributePath key() {
    return slot.key();
  }

  public Instant at() {
    return slot.at();
  }

  public boolean isBaselined() {
    return key().equals(Provenance.HISTORIC_KEY);
  }
}
