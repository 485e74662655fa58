package org.baseline.imports;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baseline.attribute.AttributePath;
import org.baseline.data.read.Notes;
import org.baseline.data.records.Entry;
import org.baseline.data.value.KeyText;
import org.baseline.data.value.Scalars;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The attributes that identify a record. Their values are compared as text, digit for digit. */
record ForeignKey(List<AttributePath> attributes) {
  static final Notes.Topic RESPELT =
      new Notes.Topic(
          "the key at %s was taken for one that looks the same, but for its spaces or how its letters are encoded",
          "the keys at %s were taken for ones that look the same, but for their spaces or how their letters are encoded");

  static ForeignKey of(List<String> paths) {
    return new ForeignKey(paths.stream().map(path -> AttributePath.of(path.split("/"))).toList());
  }

  String in(Entry.Made entry, String separator, int longest) {
    String key =
        attributes.stream().map(it -> text(it, entry)).collect(Collectors.joining(separator));
    if (key.length() > longest) {
      throw refusal("the key has more than " + longest + " characters");
    }
    return key;
  }

  /** Empty if the record lacks a part of it, or there is no such key. */
  Optional<String> given(Entry.Made entry, String separator, int longest) {
    return attributes.isEmpty() || !attributes.stream().allMatch(it -> hasOneValue(it, entry))
        ? Optional.empty()
        : Optional.of(in(entry, separator, longest));
  }

  /** Writes the key in another spelling, which {@link #in} gave with the same separator. */
  void respell(ObjectNode record, String key, String separator) {
    String[] parts = key.split(Pattern.quote(separator), -1);
    for (int i = 0; i < attributes.size() && parts.length == attributes.size(); i++) {
      if (attributes.get(i).in(record).isString()) {
        attributes.get(i).put(record, record.stringNode(parts[i]));
      }
    }
  }

  Refusal refusal(String message) {
    return Refusal.invalid(attributes.getFirst().toString(), message);
  }

  /** What a node exported was stored as it stands, be it the word NULL. */
  private static boolean hasOneValue(AttributePath attribute, Entry.Made entry) {
    JsonNode value = attribute.in(entry.record());
    if (value.isContainer()) {
      return false;
    }
    return entry.origin().isExported()
        ? !Scalars.text(value).isEmpty()
        : !Scalars.isBlank(value) && !KeyText.plain(Scalars.text(value)).isEmpty();
  }

  private static String text(AttributePath attribute, Entry.Made entry) {
    if (!hasOneValue(attribute, entry)) {
      throw Refusal.invalid(attribute.toString(), "the key " + attribute + " must have one value");
    }
    return Scalars.text(attribute.in(entry.record()));
  }
}
