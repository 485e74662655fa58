package org.baseline.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;

/** A part of a YAML document that knows its place. A scalar stays the text that was written. */
sealed interface Yaml {
  Place place();

  /**
   * A piece of text.
   *
   * @param start where the text begins, if it stands in the file on one line just as it reads
   */
  record Scalar(Place place, String value, Optional<Place> start) implements Yaml {
    /** The place of a character of the text, counted from 1, or else of the whole. */
    Place placeOf(int column) {
      return start.map(first -> first.plusColumns(column - 1)).orElse(place);
    }
  }

  record Sequence(Place place, List<Yaml> items) implements Yaml {}

  /** An entry of a mapping. Its place is its key's. */
  record Entry(Place place, Yaml value) {}

  record Mapping(Place place, SequencedMap<String, Entry> entries) implements Yaml {
    /** A misspelt key must not pass for one that was left out. */
    Mapping withOnly(String... keys) {
      for (Map.Entry<String, Entry> entry : entries.entrySet()) {
        if (!List.of(keys).contains(entry.getKey())) {
          throw entry
              .getValue()
              .place()
              .refusal(entry.getKey() + " is not a key here; use " + String.join(", ", keys));
        }
      }
      return this;
    }

    void withoutFormat2(String... keys) {
      for (String key : keys) {
        Entry entry = entries.get(key);
        if (entry != null) {
          throw entry.place().refusal(key + " needs format: 2 at the top of the file");
        }
      }
    }

    Optional<Yaml> find(String key) {
      return Optional.ofNullable(entries.get(key)).map(Entry::value);
    }

    /** What a path such as {@code adds.billed} leads to, or as near to that as there is. */
    Yaml partAt(String path) {
      String[] keys = path.split("\\.", 2);
      Yaml part = find(keys[0]).orElse(this);
      return keys.length == 2 && find(keys[0]).orElse(null) instanceof Mapping inner
          ? inner.partAt(keys[1])
          : part;
    }

    Yaml get(String key) {
      return find(key).orElseThrow(() -> place.refusal(key + " is missing"));
    }

    Optional<String> text(String key) {
      return find(key).map(value -> value.asScalar(key).value());
    }

    Optional<String> choice(String key, String... allowed) {
      Optional<String> chosen = text(key);
      if (chosen.isPresent() && !List.of(allowed).contains(chosen.get())) {
        throw get(key).place().refusal(key + " must be " + String.join(" or ", allowed));
      }
      return chosen;
    }

    Optional<Boolean> flag(String key) {
      Optional<String> word = text(key);
      if (word.isPresent() && !word.get().matches("(?i)true|false")) {
        throw get(key).place().refusal(key + " must be true or false");
      }
      return word.map(Boolean::valueOf);
    }

    Optional<Integer> number(String key) {
      Optional<String> digits = text(key);
      if (digits.isPresent() && !digits.get().matches("[0-9]{1,9}")) {
        throw get(key).place().refusal(key + " must be a whole number");
      }
      return digits.map(Integer::valueOf);
    }

    /** A name, or a list of them that is not empty. */
    Optional<List<String>> names(String key) {
      return find(key)
          .map(
              value -> {
                List<Yaml> items =
                    value instanceof Sequence sequence ? sequence.items() : List.of(value);
                if (items.isEmpty()) {
                  throw value.place().refusal(key + " must name at least one");
                }
                return items.stream().map(item -> item.asScalar(key).value()).toList();
              });
    }

    /** None, if the key is left out. */
    SequencedMap<String, Entry> entriesOf(String key) {
      return find(key).map(value -> value.asMapping(key).entries()).orElseGet(LinkedHashMap::new);
    }

    /** None, if the key is left out. */
    List<Yaml> items(String key) {
      return switch (find(key).orElse(null)) {
        case null -> List.of();
        case Sequence sequence -> sequence.items();
        case Yaml other -> throw other.place().refusal(key + " must be a list");
      };
    }
  }

  default Scalar asScalar(String what) {
    if (this instanceof Scalar scalar && !scalar.value().isBlank()) {
      return scalar;
    }
    String hint = this instanceof Mapping ? "; quote text that has a colon in it" : "";
    throw place().refusal(what + " must be text" + hint);
  }

  default Mapping asMapping(String what) {
    if (this instanceof Mapping mapping) {
      return mapping;
    }
    throw place().refusal(what + " must be a set of 'key: value' lines");
  }
}
