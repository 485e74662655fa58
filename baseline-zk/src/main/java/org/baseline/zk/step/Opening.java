package org.baseline.zk.step;

import org.baseline.zk.field.Fr;
import tools.jackson.databind.JsonNode;

/** A record with the random salt that hides it in its commitment. */
public record Opening(JsonNode record, Fr salt) {
  @Override
  public String toString() {
    return "Opening[hidden]";
  }
}
