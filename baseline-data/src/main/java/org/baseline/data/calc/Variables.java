package org.baseline.data.calc;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of one block or call, within those around it. */
final class Variables {
  private final Map<String, Value> values = new HashMap<>();
  private final @Nullable Variables outer;
  private final boolean ofCall;
  final Run run;

  Variables(Run run) {
    this(run, null, true);
  }

  private Variables(Run run, @Nullable Variables outer, boolean ofCall) {
    this.run = run;
    this.outer = outer;
    this.ofCall = ofCall;
  }

  Variables forBlock() {
    run.budget().spend(1);
    return new Variables(run, this, false);
  }

  Variables forCall() {
    run.budget().spend(2);
    return new Variables(run, this, true);
  }

  /** Where {@code var} declares. */
  Variables ofEnclosingCall() {
    return ofCall || outer == null ? this : outer.ofEnclosingCall();
  }

  void declare(String name, Value value) {
    run.budget().spend(2);
    values.put(name, value);
  }

  /** An undeclared variable comes to be in the outermost scope. */
  void assign(String name, Value value) {
    holderOf(name).declare(name, value);
  }

  @Nullable Value find(String name) {
    return holderOf(name).values.get(name);
  }

  private Variables holderOf(String name) {
    Variables scope = this;
    while (scope.outer != null && !scope.values.containsKey(name)) {
      run.budget().spend(1);
      scope = scope.outer;
    }
    return scope;
  }
}
