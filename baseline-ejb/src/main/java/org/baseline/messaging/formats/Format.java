package org.baseline.messaging.formats;

import java.util.List;
import java.util.stream.IntStream;

/** What nodes exchange and may know different versions of, with the versions that this one does. */
public enum Format {
  /** The rule compiler's output, which every party must arrive at from a workflow's rules. */
  CIRCUIT(2),
  /** The keys that a workflow's definition may have. Version 2 adds a step's {@code token}. */
  DEFINITION(2),
  /** How a message is signed and encrypted. */
  ENVELOPE(1),
  /** The set of message types. Each version has all those of the versions before it. */
  PROTOCOL(3);

  private final int newest;

  Format(int newest) {
    this.newest = newest;
  }

  List<Integer> knownHere() {
    return IntStream.rangeClosed(1, newest).boxed().toList();
  }
}
