package org.baseline.compatibility;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What a build offers to programs, one fact to a line. A later build may add lines and must keep
 * them all. A line {@code X needs Y} is a demand on the program, so it is the other way round: it
 * may go, and may be new only if X is.
 */
final class Promises {
  private static final String NEEDS = " needs ";

  private final SortedSet<String> lines = new TreeSet<>();

  void add(String line) {
    lines.add(line);
  }

  void addDemand(String subject, String demand) {
    add(subject + NEEDS + demand);
  }

  List<String> lines() {
    return List.copyOf(lines);
  }

  /** What would stop a program that was written against these promises. */
  List<String> brokenBy(Promises later) {
    var broken = new ArrayList<String>();
    for (String line : lines) {
      if (!line.contains(NEEDS) && !later.lines.contains(line)) {
        broken.add("gone: " + line);
      }
    }
    for (String line : later.lines) {
      int end = line.indexOf(NEEDS);
      if (end >= 0 && !lines.contains(line) && lines.contains(line.substring(0, end))) {
        broken.add("new: " + line);
      }
    }
    return broken;
  }
}
