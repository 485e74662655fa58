package org.baseline.zk.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.zk.rules.Posting;
import org.baseline.zk.rules.ProcessScope;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.RuleException;

/**
 * A step with its expressions parsed and typed. Records are numbered as in {@link ProcessScope}.
 *
 * @param certain the steps that must have run before it
 * @param writes in the order of the ledger
 */
record ParsedStep(
    int index, Set<Integer> certain, List<ParsedRule> rules, List<LedgerWrite> writes) {
  record ParsedRule(StatedRule stated, Rule rule) {}

  /** Of a workflow whose structure is sound. What has a flaw is left out. */
  static ParsedStep of(ProcessSpec spec, int index, Consumer<Flaw> flaws) {
    ProcessStep step = spec.steps().get(index);
    StepGraph graph = spec.graph();
    ProcessScope scope =
        spec.scope(index, graph.possiblyBefore(index), graph.certainlyBefore(index));
    BiConsumer<String, Runnable> parse =
        (part, work) -> {
          try {
            work.run();
          } catch (RuleException e) {
            flaws.accept(
                new Flaw(
                    index,
                    part,
                    "in step %s, %s: %s".formatted(step.name(), e.expression(), e.getMessage()),
                    e));
          }
        };
    var rules = new ArrayList<ParsedRule>();
    for (StatedRule stated : step.rules()) {
      boolean proved = stated.kind() == StatedRule.Kind.PROVED;
      parse.accept(
          stated.kind() == StatedRule.Kind.CHECK ? "checks" : "rules",
          () ->
              rules.add(
                  new ParsedRule(
                      stated,
                      proved
                          ? Rule.proved(stated.text(), scope)
                          : Rule.inTheClear(stated.text(), scope))));
    }
    var writes = new ArrayList<LedgerWrite>();
    for (LedgerEntry entry : spec.ledger()) {
      boolean adds = step.adds().containsKey(entry.name());
      String text = (adds ? step.adds() : step.sets()).get(entry.name());
      if (text != null) {
        int record = spec.firstOfLedger() + spec.ledger().indexOf(entry);
        parse.accept(
            (adds ? "adds." : "sets.") + entry.name(),
            () ->
                writes.add(
                    new LedgerWrite(
                        record,
                        entry,
                        adds,
                        new Posting(text, entry.value(), entry.isByKey(), scope))));
      }
    }
    var parsed = new ParsedStep(index, scope.certain(), List.copyOf(rules), List.copyOf(writes));
    parsed.flawsAsAWhole(spec).forEach(flaws);
    return parsed;
  }

  Stream<ParsedRule> rules(StatedRule.Kind kind) {
    return rules.stream().filter(each -> each.stated().kind() == kind);
  }

  /** Sorted, so that parties who store the same rules in another order build the same circuit. */
  List<Rule> proved() {
    var byText = new TreeMap<String, Rule>();
    rules(StatedRule.Kind.PROVED).forEach(each -> byText.put(each.rule().text(), each.rule()));
    return List.copyOf(byText.values());
  }

  Stream<Rule.FieldRead> reads() {
    return readsOf(rules.stream().map(ParsedRule::rule));
  }

  Stream<Rule.FieldRead> circuitReads() {
    return readsOf(proved().stream());
  }

  /** The records from before that it needs, entries that it writes included. */
  SortedSet<Integer> recordsNeeded(Stream<Rule.FieldRead> reads) {
    return Stream.concat(
            reads.filter(Rule.FieldRead::latest).map(Rule.FieldRead::step),
            writes.stream().map(LedgerWrite::record))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The steps whose records one must have seen, to know a record by its number. */
  static List<Integer> sourcesOf(int record, ProcessSpec spec) {
    if (record < spec.steps().size()) {
      return List.of(record);
    }
    return record < spec.firstOfLedger()
        ? List.of()
        : spec.writersOf(spec.ledger().get(record - spec.firstOfLedger()));
  }

  private Stream<Rule.FieldRead> readsOf(Stream<Rule> some) {
    return Stream.concat(
            some.map(Rule::reads), writes.stream().map(write -> write.posting().reads()))
        .flatMap(List::stream);
  }

  private List<Flaw> flawsAsAWhole(ProcessSpec spec) {
    String name = spec.steps().get(index).name();
    var flaws = new ArrayList<Flaw>();
    long operations =
        rules.stream().mapToLong(each -> each.rule().operations()).sum()
            + writes.stream().mapToLong(write -> write.posting().operations()).sum();
    if (operations > Rule.MAX_OPERATIONS) {
      flaws.add(
          new Flaw(
              index,
              "rules",
              "with full lists the rules of step %s take more than %d operations: lower max_items"
                  .formatted(name, Rule.MAX_OPERATIONS)));
    }
    for (int record : recordsNeeded(reads())) {
      for (int source : sourcesOf(record, spec)) {
        String needs =
            record == source
                ? "reads the record of "
                : "needs ledger."
                    + spec.records().get(record).name()
                    + ", which is fed by the records of ";
        spec.participantsOf(index).stream()
            .filter(role -> !spec.participantsOf(source).contains(role))
            .forEach(
                role ->
                    flaws.add(
                        new Flaw(
                            index,
                            "participants",
                            "step %s %s%s, which its participant %s may not see"
                                .formatted(name, needs, spec.steps().get(source).name(), role))));
      }
    }
    return flaws;
  }
}
