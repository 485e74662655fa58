package org.baseline.messaging.formats;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/**
 * A node's statement of the versions that it knows, by the name of the format. Of a format that it
 * does not name, it knows version 1. Names that only a later release has are kept.
 */
public record Formats(Map<String, List<Integer>> versions) {
  private static final List<Integer> FIRST_ONLY = List.of(1);
  private static final Pattern NAME = Pattern.compile("[a-z_]{1,32}");
  private static final int MOST_ENTRIES = 64;

  /** Those of a node that has said nothing. */
  public static final Formats UNSTATED = new Formats(Map.of());

  public static final Formats OURS =
      new Formats(
          Stream.of(Format.values()).collect(Collectors.toMap(Json::nameOf, Format::knownHere)));

  public Formats {
    var all = new TreeMap<String, List<Integer>>();
    Stream.of(Format.values()).forEach(format -> all.put(Json.nameOf(format), FIRST_ONLY));
    versions.forEach((name, known) -> all.put(name, known.stream().distinct().sorted().toList()));
    versions = Collections.unmodifiableMap(all);
  }

  /** A statement is its author's to write, so whatever is malformed in it counts as unsaid. */
  public static Formats read(JsonNode statement) {
    return new Formats(
        statement
            .propertyStream()
            .filter(
                each -> NAME.matcher(each.getKey()).matches() && isListOfVersions(each.getValue()))
            .limit(MOST_ENTRIES)
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    each -> each.getValue().valueStream().map(JsonNode::intValue).toList())));
  }

  public boolean knows(Format format, int version) {
    return versionsOf(format).contains(version);
  }

  /** The newest protocol version that both this node and the other know. */
  public int sharedProtocol() {
    return Math.min(versionsOf(Format.PROTOCOL).getLast(), Format.PROTOCOL.knownHere().getLast());
  }

  private List<Integer> versionsOf(Format format) {
    return versions.getOrDefault(Json.nameOf(format), FIRST_ONLY);
  }

  private static boolean isListOfVersions(JsonNode value) {
    return value.isArray()
        && !value.isEmpty()
        && value.size() <= MOST_ENTRIES
        && value.valueStream().allMatch(version -> version.isInt() && version.intValue() > 0);
  }
}
