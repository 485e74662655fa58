package org.baseline.documents.binding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which children an element may have, in their order, as in {@code LIN(QTY ALC(MOA)) UNS}. */
public record Outline(String name, List<Outline> parts) {
  private static final Pattern TOKEN = Pattern.compile("\\w+|[()]");

  public static Outline parse(String text) {
    var open = new ArrayDeque<>(List.of(new Outline("", new ArrayList<>())));
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      switch (token.group()) {
        case "(" -> open.addLast(open.getLast().parts.getLast());
        case ")" -> open.removeLast();
        default -> open.getLast().parts.add(new Outline(token.group(), new ArrayList<>()));
      }
    }
    return open.getFirst();
  }

  public Optional<Outline> part(String called) {
    return parts.stream().filter(part -> part.name.equals(called)).findFirst();
  }

  /** Negative for one that it does not have. */
  public int positionOf(String called) {
    return parts.stream().map(Outline::name).toList().indexOf(called);
  }

  /** Puts the children in order, and theirs. */
  public void sort(Element element) {
    element.children().sort(Comparator.comparingInt(child -> positionOf(child.name())));
    for (Element child : element.children()) {
      part(child.name()).filter(it -> !it.parts.isEmpty()).ifPresent(it -> it.sort(child));
    }
  }
}
