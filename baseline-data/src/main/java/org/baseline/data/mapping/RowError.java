package org.baseline.data.mapping;

import java.util.List;

/**
 * Why a row cannot be mapped.
 *
 * @param sources the attributes that the bad value came from, with list positions counted from 0,
 *     as in {@code lines/2/quantity}; none if it came from a constant
 * @param target an attribute that the value was bound for
 */
public record RowError(List<String> sources, String target, String message) {
  /** The likeliest of the sources, or the empty text. */
  public String source() {
    return sources.isEmpty() ? "" : sources.getFirst();
  }

  public String describe() {
    String place = sources.isEmpty() ? target : String.join(", ", sources);
    return place.isEmpty() ? message : place + ": " + message;
  }
}
