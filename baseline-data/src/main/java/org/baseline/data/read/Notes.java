package org.baseline.data.read;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What reading passed over or took for granted, for a person to check. */
final class Notes {
  private static final int MOST = 20;

  private final Set<String> notes = new LinkedHashSet<>();

  void add(String note) {
    if (notes.size() < MOST) {
      notes.add(note);
    }
  }

  List<String> all() {
    return List.copyOf(notes);
  }
}
