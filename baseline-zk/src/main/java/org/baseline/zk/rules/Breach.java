package org.baseline.zk.rules;

import org.jspecify.annotations.Nullable;

/**
 * What a record fails to meet, in words for a person.
 *
 * @param rule as it was written
 * @param field the path of the part of the record at fault, if one stands out
 * @param line the item at fault, counted from 1
 * @param key that item's key, if its list has one
 */
public record Breach(
    String rule,
    String message,
    @Nullable String field,
    @Nullable Integer line,
    @Nullable String key) {

  public Breach(String rule, String message) {
    this(rule, message, null, null, null);
  }
}
