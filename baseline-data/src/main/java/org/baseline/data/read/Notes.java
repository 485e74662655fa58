package org.baseline.data.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was passed over or taken for granted, for a person to check. Like notes are told as one. */
public final class Notes {
  /** The wording for one place and for several. Each has %s where the places go. */
  public record Topic(String one, String several) {
    static Topic ofColumns(String remark) {
      return new Topic("in column %s, " + remark, "in columns %s, " + remark);
    }
  }

  private static final int PLACES_NAMED = 10;

  private static final class Places {
    final List<String> named = new ArrayList<>();
    long count;
  }

  private final Map<Topic, Places> notes = new LinkedHashMap<>();

  public void add(String note) {
    String literal = note.replace("%", "%%");
    add(new Topic(literal, literal), "");
  }

  /** The place is a line's number or a column's name. */
  public void add(Topic topic, Object place) {
    Places places = notes.computeIfAbsent(topic, _ -> new Places());
    if (places.count++ < PLACES_NAMED) {
      places.named.add(place.toString());
    }
  }

  void withdraw(Topic topic) {
    notes.remove(topic);
  }

  public List<String> all() {
    return notes.entrySet().stream().map(note -> word(note.getKey(), note.getValue())).toList();
  }

  private static String word(Topic topic, Places places) {
    List<String> named = places.named;
    if (places.count == 1) {
      return topic.one().formatted(named.getFirst());
    }
    long more = places.count - named.size();
    return topic
        .several()
        .formatted(
            String.join(", ", more > 0 ? named : named.subList(0, named.size() - 1))
                + " and "
                + (more > 0 ? more + " more" : named.getLast()));
  }
}
