package org.baseline.zk.rules;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.record.KeyedLists;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.record.Row;
import org.jspecify.annotations.Nullable;

/** A rule that has been parsed and typed against the models that it reads. Immutable. */
public final class Rule {
  /** The most nodes that a step's rules may have together, with every macro unrolled. */
  public static final long MAX_OPERATIONS = 1_000_000;

  /**
   * A field that a rule reads.
   *
   * @param step whose model has the field, as {@link ProcessScope} numbers records
   * @param latest whether it is read in a record from before, not in the one being submitted
   * @param path from the top of the record, through lists
   */
  public record FieldRead(int step, boolean latest, List<String> path) {}

  private final String text;
  private final Dialect dialect;
  private final Expression expression;
  private final List<FieldRead> reads;
  private final long operations;

  /** A rule of format 1. Throws {@link RuleException} for one that is outside the language. */
  public Rule(String text, Scope scope) {
    this(text, ProcessScope.of(scope), Dialect.FORMAT_1);
  }

  private Rule(String text, ProcessScope scope, Dialect dialect) {
    TypeChecker checker = new TypeChecker(new Source(scope.own(), text), scope, dialect);
    this.text = text;
    this.dialect = dialect;
    expression = checker.rule();
    operations = checker.operations();
    reads = readsOf(checker, scope);
  }

  /** A rule of format 2, for a circuit. */
  public static Rule proved(String text, ProcessScope scope) {
    return new Rule(text, scope, Dialect.FORMAT_2);
  }

  /** A rule of format 2 that has no circuit, and so may use the functions on strings. */
  public static Rule inTheClear(String text, ProcessScope scope) {
    return new Rule(text, scope, Dialect.CHECK);
  }

  static List<FieldRead> readsOf(TypeChecker checker, ProcessScope scope) {
    return checker.names().named().stream()
        .map(
            place ->
                place.record() instanceof Place.Latest latest
                    ? new FieldRead(latest.step(), true, place.path())
                    : new FieldRead(scope.own(), false, place.path()))
        .toList();
  }

  /** Throws {@link RuleException}, as of step 0, unless the text is CEL. Looks up no name. */
  public static void checkSyntax(String text) {
    var _ = new Source(0, text);
  }

  /**
   * A rule that compiles, as one line of ASCII with no comment, for a reader who does not trust its
   * author.
   */
  public static String normalized(String text) {
    return new RulePrinter(new Source(0, text)).unparse();
  }

  public String text() {
    return text;
  }

  public List<FieldRead> reads() {
    return reads;
  }

  public long operations() {
    return operations;
  }

  /** Evaluates the rule in the clear. */
  public Optional<BrokenRule> brokenBy(Records<Row> records) {
    return breachBy(records, null).map(breach -> new BrokenRule(text, breach.message()));
  }

  /** The same, with the author's words for a person if there are any. */
  public Optional<Breach> breachBy(Records<Row> records, @Nullable String message) {
    Evaluation evaluation = new Evaluation(records, dialect);
    String words = requireNonNullElse(message, text + " does not hold");
    try {
      if (evaluation.holds(expression)) {
        return Optional.empty();
      }
    } catch (Undefined undefined) {
      return Optional.of(evaluation.labels().breach(text, words, ": " + undefined.getMessage()));
    }
    return Optional.of(
        dialect == Dialect.FORMAT_1
            ? new Breach(text, words + evaluation.evidence())
            : evaluation.labels().breach(text, words, evaluation.evidence()));
  }

  /** A bit of the circuit that is 1 exactly when the rule holds. */
  public Signal holds(Circuit circuit, Records<RecordWires> records) {
    KeyedLists lists = new KeyedLists(circuit);
    Signal holds = holds(circuit, records, lists);
    lists.close();
    return holds;
  }

  /**
   * The same, with lookups that other rules share. Where the rule reads what is not there, no
   * witness satisfies the circuit.
   */
  public Signal holds(Circuit circuit, Records<RecordWires> records, KeyedLists lists) {
    return new Synthesis(circuit, records, lists, dialect).signal(expression);
  }
}
