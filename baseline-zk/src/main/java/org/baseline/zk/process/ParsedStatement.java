package org.baseline.zk.process;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.zk.record.ImpliedFields;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.ProcessScope;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.RuleException;

/**
 * A statement about an instance, typed against its workflow. Records are numbered as in {@link
 * ProcessScope}.
 *
 * @param opened the fields that it needs of each record
 * @param required the steps that it reads without asking whether they have run
 */
record ParsedStatement(Rule rule, SortedMap<Integer, Model> opened, Set<Integer> required) {
  /** Throws IllegalArgumentException, with words for its author, if no circuit can prove it. */
  static ParsedStatement of(String text, ProcessSpec spec, RecordModels models) {
    Rule rule;
    try {
      rule = Rule.proved(text, scopeOf(spec, _ -> true));
    } catch (RuleException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    List<Rule.FieldRead> reads = rule.reads().stream().filter(Rule.FieldRead::latest).toList();
    var opened = new TreeMap<Integer, Model>();
    for (Rule.FieldRead read : reads) {
      requireCommitted(read, spec, models);
      opened.computeIfAbsent(read.step(), record -> models.needed(record, reads));
    }
    return new ParsedStatement(
        rule,
        opened,
        opened.keySet().stream()
            .filter(record -> record < spec.steps().size() && !asksFirst(text, spec, record))
            .collect(Collectors.toUnmodifiableSet()));
  }

  /** The type checker knows: it refuses to read a step that may not have run. */
  private static boolean asksFirst(String text, ProcessSpec spec, int step) {
    try {
      var _ = Rule.proved(text, scopeOf(spec, other -> other != step));
      return true;
    } catch (RuleException unguarded) {
      return false;
    }
  }

  private static ProcessScope scopeOf(ProcessSpec spec, Predicate<Integer> isCertain) {
    Set<Integer> steps =
        IntStream.range(0, spec.steps().size()).boxed().collect(Collectors.toSet());
    return spec.scope(
        ProcessScope.NO_STEP, steps, steps.stream().filter(isCertain).collect(Collectors.toSet()));
  }

  /** The other fields are bound by SHA-256 alone, which would take a far larger circuit. */
  private static void requireCommitted(Rule.FieldRead read, ProcessSpec spec, RecordModels models) {
    Model model = models.committed(read.step());
    for (String name : read.path()) {
      model =
          model
              .field(name)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          ("no proved rule of the workflow reads %s, so no statement can: ask to"
                                  + " have the field disclosed")
                              .formatted(
                                  ImpliedFields.written(spec.labelOf(read.step()), read.path()))))
              .items();
    }
  }
}
