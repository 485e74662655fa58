package org.baseline.certificate.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A part of a report, whose lines are safe to print. */
public record Section(String title, List<String> lines) {
  public static Section of(String title, int parts, IntFunction<List<String>> part) {
    return new Section(
        title, IntStream.range(0, parts).mapToObj(part).flatMap(List::stream).toList());
  }

  public static Section listing(String title, List<String> items) {
    return new Section(title, items.stream().map("- "::concat).toList());
  }

  /** The opening lines, and then each section that has something to say. */
  public static List<String> after(List<String> opening, List<Section> sections) {
    var lines = new ArrayList<>(opening);
    for (Section section : sections) {
      if (!section.lines.isEmpty()) {
        lines.addAll(List.of("", section.title));
        section.lines.forEach(line -> lines.add("  " + line));
      }
    }
    return lines;
  }

  public static String labelled(String label, String text) {
    return "  %-11s %s".formatted(label, text);
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
