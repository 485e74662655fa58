package org.baseline.attribute;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;

/** The attributes that an entity type declares, and which of them have a history. */
public final class DataSchema {
  private static final String FIELD = "DataSchema";
  private static final int MOST_ATTRIBUTES = 2000;
  private static final int LONGEST_HISTORIC_KEY = 255;

  private final List<Attribute> top;
  private final Map<AttributePath, Attribute> byPath = new LinkedHashMap<>();
  private final Map<AttributePath, List<AttributePath>> tracked = new LinkedHashMap<>();
  private final boolean strict;

  private DataSchema(List<Attribute> top, boolean strict) {
    this.top = top;
    this.strict = strict;
    top.stream()
        .flatMap(Attribute::withNested)
        .forEach(attribute -> byPath.put(attribute.path(), attribute));
    if (byPath.size() > MOST_ATTRIBUTES) {
      throw Refusal.invalid(FIELD, FIELD + " may have at most " + MOST_ATTRIBUTES + " attributes");
    }
    for (Attribute attribute : byPath.values()) {
      if (attribute.historicKey() != null) {
        track(attribute.path(), attribute.historicKey());
      }
    }
  }

  /** Refuses a definition that is unsound. A strict schema admits no attribute but its own. */
  public static DataSchema read(JsonNode root, boolean strict) {
    var given = new Given(root, FIELD);
    if (!given.get("Type").isAbsent()) {
      given.get("Type").oneOf("Structure");
    }
    return new DataSchema(Attribute.readAll(given.get("Structure"), AttributePath.of()), strict);
  }

  /** Every attribute in the order of the definition, a structure before its members. */
  public Collection<Attribute> attributes() {
    return Collections.unmodifiableCollection(byPath.values());
  }

  public Optional<Attribute> at(AttributePath path) {
    return Optional.ofNullable(byPath.get(path));
  }

  /** For each historic key, the key itself and then the attributes that are tied to it. */
  public Map<AttributePath, List<AttributePath>> historicKeys() {
    return Collections.unmodifiableMap(tracked);
  }

  /** What is wrong with the values. Any attribute may be null or left out. */
  public List<Refusal.Problem> problemsIn(Given document) {
    return new ValueCheck(strict).problemsIn(document, top);
  }

  public void check(Given document) {
    List<Refusal.Problem> problems = problemsIn(document);
    if (!problems.isEmpty()) {
      throw new Refusal(ErrorCode.INVALID, problems);
    }
  }

  private void track(AttributePath path, AttributePath key) {
    if (key.isInternal() || at(key).filter(it -> it.type() == Attribute.Type.DATETIME).isEmpty()) {
      throw wrongKey(path, "must name a Datetime attribute of the schema, and " + key + " is none");
    }
    if (key.toString().length() > LONGEST_HISTORIC_KEY) {
      throw wrongKey(path, "must have at most " + LONGEST_HISTORIC_KEY + " characters");
    }
    if (crossesArray(key, key.segments().size())) {
      throw wrongKey(path, "names " + key + ", which is in an array and so has no single value");
    }
    if (crossesArray(path, path.segments().size() - 1)) {
      throw wrongKey(path, "belongs on the array that holds the attribute");
    }
    if (path.equals(AttributePath.of(AttributePath.INTERNAL))) {
      throw wrongKey(path, "belongs on its members, such as Location");
    }
    for (AttributePath member : List.of(key, path)) {
      tracked.forEach(
          (other, taken) -> requireApart(path, member, other.equals(key) ? List.of() : taken));
      List<AttributePath> members = tracked.computeIfAbsent(key, _ -> new ArrayList<>());
      if (!members.contains(member)) {
        members.add(member);
      }
    }
  }

  private static void requireApart(
      AttributePath path, AttributePath member, List<AttributePath> taken) {
    if (taken.stream().anyMatch(other -> other.startsWith(member) || member.startsWith(other))) {
      throw wrongKey(path, "ties " + member + " to a second key, beside " + taken.getFirst());
    }
  }

  private boolean crossesArray(AttributePath path, int length) {
    return IntStream.rangeClosed(1, length)
        .anyMatch(n -> at(path.head(n)).filter(Attribute::isArray).isPresent());
  }

  private static Refusal wrongKey(AttributePath path, String complaint) {
    return Refusal.invalid(FIELD, "the HistoricKey of " + path + " " + complaint);
  }
}
