package org.baseline.zk.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a rule of format 2 can read. All of it is records, which are numbered in the order of these
 * three lists.
 *
 * @param uses the records of other instances
 * @param ledger each entry as a record, whose one field is the entry
 * @param own the rule's step, or {@link #NO_STEP}
 * @param possible the steps that may have run before it
 * @param certain the steps that must have
 */
public record ProcessScope(
    List<Scope.Step> steps,
    List<Scope.Step> uses,
    List<Scope.Step> ledger,
    int own,
    Set<Integer> possible,
    Set<Integer> certain) {

  /** A statement about an instance is of no step, and has no record of its own. */
  public static final int NO_STEP = -1;

  /** The fields of the items of a ledger entry that is kept by key. */
  public static final String KEY = "key";

  public static final String VALUE = "value";

  static ProcessScope of(Scope scope) {
    int own = scope.ownStep();
    Set<Integer> earlier = IntStream.range(0, own).boxed().collect(Collectors.toSet());
    var possible = new HashSet<>(earlier);
    if (scope.repeatable()) {
      possible.add(own);
    }
    return new ProcessScope(scope.steps(), List.of(), List.of(), own, possible, earlier);
  }

  int firstOfLedger() {
    return steps.size() + uses.size();
  }
}
