package org.baseline.zk.rules;

import java.util.List;
import java.util.Optional;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.record.Row;

/** A rule that has been parsed and typed against the models that it reads. Immutable. */
public final class Rule {
  /** The most nodes that a step's rules may have together, with every macro unrolled. */
  public static final long MAX_OPERATIONS = 1_000_000;

  /**
   * A field that a rule reads.
   *
   * @param step whose model has the field
   * @param latest whether it is read in a record from before, not in the one being submitted
   * @param path from the top of the record, through lists
   */
  public record FieldRead(int step, boolean latest, List<String> path) {}

  private final String text;
  private final Expression expression;
  private final List<FieldRead> reads;
  private final long operations;

  /** Throws {@link RuleException} for a rule that is outside the language. */
  public Rule(String text, Scope scope) {
    Source source = new Source(scope.ownStep(), text);
    Names names = new Names(source, scope);
    TypeChecker checker = new TypeChecker(source, names);
    this.text = text;
    expression = checker.rule();
    operations = checker.operations();
    reads =
        names.named().stream()
            .map(
                place ->
                    place.record() instanceof Place.Latest latest
                        ? new FieldRead(latest.step(), true, place.path())
                        : new FieldRead(scope.ownStep(), false, place.path()))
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
    Evaluation evaluation = new Evaluation(records);
    if (evaluation.holds(expression)) {
      return Optional.empty();
    }
    return Optional.of(new BrokenRule(text, text + " does not hold" + evaluation.evidence()));
  }

  /** A bit of the circuit that is 1 exactly when the rule holds. */
  public Signal holds(Circuit circuit, Records<RecordWires> records) {
    return new Synthesis(circuit, records).signal(expression);
  }
}
