package org.baseline.documents.binding;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.documents.model.DocumentFault;

/**
 * An XML element, or an EDI segment with the segments of its group as children. A segment's values
 * are attributes, named by their position. It remembers what has been read of it.
 */
public final class Element {
  /** The name under which an element's own text is kept. */
  public static final String TEXT = "";

  private final String name;
  private final String place;
  private final Map<String, String> values = new LinkedHashMap<>(4);
  private final List<Element> children = new ArrayList<>();
  private final Set<String> read = new HashSet<>(2);
  private boolean claimed;

  public Element(String name) {
    this(name, "");
  }

  /** The place is where a person finds it in the file, such as {@code line 12}. */
  public Element(String name, String place) {
    this.name = name;
    this.place = place;
  }

  public String name() {
    return name;
  }

  public Map<String, String> values() {
    return values;
  }

  public List<Element> children() {
    return children;
  }

  /** Empty if there is none. */
  public String get(String attribute) {
    return values.getOrDefault(attribute, "");
  }

  /** The same, and it counts as read. */
  public String take(String attribute) {
    read.add(attribute);
    return get(attribute);
  }

  public Element set(String attribute, String value) {
    if (!value.isEmpty()) {
      values.put(attribute, value);
    }
    return this;
  }

  public Element add(Element child) {
    children.add(child);
    return child;
  }

  public Stream<Element> children(String called) {
    return children.stream().filter(child -> child.name.equals(called));
  }

  public Stream<Element> withDescendants() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Element::withDescendants));
  }

  public DocumentFault fault(String complaint) {
    return new DocumentFault(name + " in " + place + ": " + complaint);
  }

  /** An element makes one part of a document, and no other. */
  void claim() {
    claimed = true;
  }

  boolean isClaimed() {
    return claimed;
  }

  public boolean wasTaken(String attribute) {
    return read.contains(attribute);
  }

  boolean isUntouched() {
    return read.isEmpty() && children.stream().allMatch(Element::isUntouched);
  }
}
