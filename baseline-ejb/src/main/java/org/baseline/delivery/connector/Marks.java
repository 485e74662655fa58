package org.baseline.delivery.connector;

import java.util.Optional;
import java.util.SortedMap;

/**
 * A connector's durable memory of one system: texts by name, which go when the system does. Each
 * call joins the caller's transaction, or else has its own, so a mark can commit with the record
 * that it stands for. Marks are not sealed. Begin a name with a version, as in {@code file/1/}.
 */
public interface Marks {
  Optional<String> get(String name);

  /** False if the mark exists. Of two transactions that add it, one waits for the other. */
  boolean add(String name, String value);

  void put(String name, String value);

  void remove(String name);

  SortedMap<String, String> startingWith(String prefix);
}
