package org.baseline.claims.model;

import java.util.ArrayList;
import java.util.List;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Gathers all that is wrong with a claim, so that one answer can name it. */
public final class Violations {
  private final List<Refusal.Problem> found = new ArrayList<>();

  /** The complaint continues a sentence whose subject is the field. */
  public static Refusal one(ErrorCode code, String field, String rule, String complaint) {
    return new Refusal(code, List.of(problem(field, rule, complaint)));
  }

  /** Keeps one complaint for a field, and none for the parts of a field that is itself wrong. */
  void add(String field, String rule, String complaint) {
    if (found.stream().noneMatch(earlier -> (field + ".").startsWith(earlier.field() + "."))) {
      found.add(problem(field, rule, complaint));
    }
  }

  public void require(boolean holds, String field, String rule, String complaint) {
    if (!holds) {
      add(field, rule, complaint);
    }
  }

  public void refuseAs(ErrorCode code) {
    if (!found.isEmpty()) {
      throw new Refusal(code, found);
    }
  }

  private static Refusal.Problem problem(String field, String rule, String complaint) {
    return new Refusal.Problem(field + " " + complaint, field, rule);
  }
}
