package org.baseline.bench;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.baseline.localnet.Documents;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(name = "circuits", header = "Count the constraints of two steps, and time their proofs.")
final class CircuitsBench implements Runnable {
  private static final int MOST_LINES = 25;

  @Spec CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    var plain =
        new BareProver(new StepSpec("note", new Model(List.of()), List.of(), List.of(), false));
    JsonNode note = Documents.JSON.valueToTree(Map.of("text", "anything"));
    out.printf(
            "no rules: %,d constraints%n  a proof       %s%n",
            plain.constraints(), Timing.of(() -> plain.prove(note)))
        .flush();

    var order = new BareProver(northwindOrder());
    Timing two = Timing.of(() -> order.prove(order(2)));
    Timing full = Timing.of(() -> order.prove(order(MOST_LINES)));
    out.printf(
        "a Northwind order: %,d constraints%n   2 lines      %s%n  25 lines      %s%n",
        order.constraints(), two, full);
    out.printf(
        Locale.ROOT,
        "Two lines take %.0f%% of the time of a full order.%n",
        100 * two.wallMs() / full.wallMs());
  }

  private static StepSpec northwindOrder() {
    List<Field> line =
        List.of(
            number("quantity", "integer"),
            number("unit_price", "decimal"),
            number("discount", "decimal"));
    var model =
        new Model(
            List.of(
                number("total", "decimal"),
                new Field("lines", "list", false, null, MOST_LINES, line)));
    List<String> rules =
        List.of(
            "total == lines.map(l, l.quantity * l.unit_price * (1 - l.discount)).sum()",
            "lines.all(l, l.discount <= 0.20)");
    return new StepSpec("order", model, rules, List.of(), false);
  }

  private static Field number(String name, String type) {
    return new Field(name, type, false, null, null, List.of());
  }

  private static JsonNode order(int lines) {
    var line =
        Map.of(
            "quantity",
            12,
            "unit_price",
            new BigDecimal("14.00"),
            "discount",
            new BigDecimal("0.15"));
    BigDecimal total = new BigDecimal("142.80").multiply(BigDecimal.valueOf(lines));
    return Documents.JSON.valueToTree(
        Map.of("total", total, "lines", Collections.nCopies(lines, line)));
  }
}
