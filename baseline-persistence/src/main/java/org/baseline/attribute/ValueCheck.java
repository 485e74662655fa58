package org.baseline.attribute;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.baseline.platform.Refusal;

/** Compares one document with a schema's attributes. Nothing is converted: "5" is not a number. */
final class ValueCheck {
  private static final int MOST_PROBLEMS = 20;

  private final boolean strict;
  private final List<Refusal.Problem> problems = new ArrayList<>();

  ValueCheck(boolean strict) {
    this.strict = strict;
  }

  List<Refusal.Problem> problemsIn(Given document, List<Attribute> attributes) {
    note(() -> checkMembers(document, attributes, Set.of(AttributePath.INTERNAL)));
    return problems;
  }

  private void checkMembers(Given structure, List<Attribute> attributes, Set<String> exempt) {
    var undeclared = new LinkedHashSet<>(structure.object().propertyNames());
    undeclared.removeAll(exempt);
    for (Attribute attribute : attributes) {
      if (undeclared.remove(attribute.key())) {
        note(() -> checkAll(structure.get(attribute.key()), attribute));
      }
    }
    if (strict) {
      // A null is let through, or an attribute that has left the schema could never be removed.
      undeclared.stream()
          .map(structure::get)
          .filter(stranger -> !stranger.isAbsent())
          .forEach(stranger -> add(stranger.wrong("is not in the type's strict schema")));
    }
  }

  private void checkAll(Given given, Attribute attribute) {
    for (Given each : attribute.isArray() ? given.items() : List.of(given)) {
      if (!each.isAbsent()) {
        note(() -> check(each, attribute));
      }
    }
  }

  private void check(Given given, Attribute attribute) {
    switch (attribute.type()) {
      case STRING -> given.text();
      case DOUBLE -> given.number();
      case INTEGER -> {
        if (!given.value().isNumber() || given.number().stripTrailingZeros().scale() > 0) {
          throw given.mustBe("a whole number");
        }
      }
      case BOOLEAN -> given.flag();
      case DATETIME -> {
        // An emptied form field is no date, as null is.
        if (!given.value().stringValue("?").isEmpty()) {
          given.moment();
        }
      }
      case STRUCTURE -> checkMembers(given, attribute.structure(), Set.of());
      case GEOMETRY -> Geometries.check(given);
    }
  }

  private void note(Runnable check) {
    try {
      check.run();
    } catch (Refusal refusal) {
      add(refusal);
    }
  }

  private void add(Refusal refusal) {
    if (problems.size() < MOST_PROBLEMS) {
      problems.addAll(refusal.problems());
    }
  }
}
