package org.baseline.data.mapping;

import java.util.ArrayList;
import java.util.List;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The mapping of one row. It goes on after an error, so as to report the others too. */
final class RowRun {
  private static final int MAX_ERRORS = 20;

  private final List<Flow> slots = new ArrayList<>();
  private final List<RowError> errors = new ArrayList<>();
  private final Budget budget;
  private boolean stopped;

  RowRun(Budget budget) {
    this.budget = budget;
  }

  static Outcome refusal(String message) {
    return new Outcome.Refused(List.of(new RowError(List.of(), "", message)));
  }

  Outcome map(JsonNode row, Plan plan, List<Plan.Output> outputs) {
    if (!row.isObject()) {
      return refusal("a row must be a JSON object");
    }
    ObjectNode record = JsonNodeFactory.instance.objectNode();
    try {
      for (SourceReader source : plan.sources()) {
        slots.add(source.read(row, budget));
      }
      for (Plan.Step step : plan.steps()) {
        var inputs = new ArrayList<Flow>(step.inputs().size());
        step.inputs().forEach(wire -> inputs.add(wire.from(slots)));
        slots.add(run(step, inputs));
      }
    } catch (Budget.Exhausted e) {
      return refusal(e.reason());
    }
    // Lists come first, so that a single value bound for one goes into each of its items.
    var later = new ArrayList<Plan.Output>();
    for (Plan.Output output : outputs) {
      if (output.writer().path().segments().size() == 1
          || slots.get(output.wire().slot()).depth() > 0) {
        write(record, output);
      } else {
        later.add(output);
      }
    }
    later.forEach(output -> write(record, output));
    return errors.isEmpty() ? new Outcome.Mapped(record) : new Outcome.Refused(List.copyOf(errors));
  }

  private void write(ObjectNode record, Plan.Output output) {
    if (!errors.isEmpty()) {
      return;
    }
    Flow flow = output.wire().from(slots);
    try {
      output.writer().write(record, flow, budget);
    } catch (BadValue e) {
      report(e, List.of(flow), String.join("/", output.writer().path().names()));
    }
  }

  /** Runs a function once for each item of the lists among its inputs. */
  private Flow run(Plan.Step step, List<Flow> inputs) {
    if (stopped) {
      return Flow.Failed.VALUE;
    }
    budget.allotItems(1);
    budget.spend(inputs.size());
    int depth = 0;
    for (Flow input : inputs) {
      depth = Math.max(depth, input.depth());
    }
    boolean takesList = step.function().takesList();
    if (depth == 0) {
      return call(step, inputs);
    }
    if (takesList && depth == 1) {
      return call(step, ((Flow.Each) inputs.getFirst()).items());
    }
    int[] sizes =
        inputs.stream()
            .filter(Flow.Each.class::isInstance)
            .mapToInt(each -> ((Flow.Each) each).items().size())
            .distinct()
            .toArray();
    if (sizes.length > 1) {
      return report(
          new BadValue(
              "lists of %d and of %d items cannot be paired".formatted(sizes[0], sizes[1])),
          inputs,
          step.target());
    }
    var results = new ArrayList<Flow>(sizes[0]);
    while (results.size() < sizes[0]) {
      int index = results.size();
      results.add(
          run(
              step,
              inputs.stream()
                  .map(input -> input instanceof Flow.Each each ? each.items().get(index) : input)
                  .toList()));
    }
    return new Flow.Each(results, takesList ? depth - 1 : depth);
  }

  private Flow call(Plan.Step step, List<Flow> inputs) {
    var ones = new ArrayList<Flow.One>(inputs.size());
    var values = new ArrayList<JsonNode>(inputs.size());
    for (Flow input : inputs) {
      if (!(input instanceof Flow.One one)) {
        return Flow.Failed.VALUE;
      }
      ones.add(one);
      values.add(one.value());
    }
    try {
      return new Flow.One(step.function().apply(values, budget), null, ones);
    } catch (BadValue e) {
      List<Flow.One> guilty =
          ones.stream()
              .filter(one -> e.culprit().filter(text -> holds(one, text)).isPresent())
              .toList();
      return report(e, guilty.isEmpty() ? ones : guilty, step.target());
    }
  }

  private static boolean holds(Flow.One one, String text) {
    return one.value().isString()
        ? one.value().stringValue().equals(text)
        : Scalars.isAbsent(one.value()) && text.isEmpty();
  }

  private Flow report(BadValue failure, List<? extends Flow> from, String target) {
    errors.add(new RowError(Flow.sourcesOf(from), target, failure.reason()));
    stopped = failure instanceof Budget.Exhausted || errors.size() == MAX_ERRORS;
    return Flow.Failed.VALUE;
  }
}
