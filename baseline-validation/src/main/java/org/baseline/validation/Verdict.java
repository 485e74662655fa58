package org.baseline.validation;

import java.util.List;

/** What the rules say of one document of a file. */
public record Verdict(List<String> checkedBy, List<Finding> findings) {
  public boolean isValid() {
    return findings.stream().noneMatch(Finding::isFatal);
  }
}
