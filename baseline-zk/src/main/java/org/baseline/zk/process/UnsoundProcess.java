package org.baseline.zk.process;

import java.util.List;
import java.util.stream.Collectors;

/** A workflow of format 2 that has flaws. */
public final class UnsoundProcess extends IllegalArgumentException {
  private final transient List<Flaw> flaws;

  UnsoundProcess(List<Flaw> flaws) {
    super(flaws.stream().map(Flaw::message).collect(Collectors.joining("; ")));
    this.flaws = List.copyOf(flaws);
  }

  public List<Flaw> flaws() {
    return flaws;
  }
}
