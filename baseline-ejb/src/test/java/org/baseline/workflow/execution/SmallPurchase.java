package org.baseline.workflow.execution;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A workflow of format 2 with a step of each numbering, among a buyer and two suppliers. */
public final class SmallPurchase {
  public static final Address BUYER = new Address("0x" + "1".repeat(40));
  public static final Address ACME = new Address("0x" + "2".repeat(40));
  public static final Address GLOBEX = new Address("0x" + "3".repeat(40));

  public static final ProcessSpec SPEC =
      new ProcessSpec(
          List.of("buyer", "supplier"),
          "po",
          List.of(),
          List.of(),
          List.of(
              step("order", "buyer", null, "start order", "po"),
              step("confirmation", "supplier", null, "order", "po"),
              step("invoice", "supplier", "number", "confirmation invoice payment", "po", "number"),
              step("payment", "buyer", null, "invoice payment", "po"),
              step("closing", "buyer", null, "payment", "note")));

  private SmallPurchase() {}

  public static Numbering numbering(String step) {
    List<String> names = SPEC.graph().names();
    return Numbering.of(SPEC, names.indexOf(step), names::get);
  }

  public static Casting with(Address supplier) {
    return new Casting(BUYER, Map.of("buyer", BUYER, "supplier", supplier), Map.of());
  }

  public static JsonNode json(String singleQuoted) {
    return Json.tree(singleQuoted.replace('\'', '"'));
  }

  private static ProcessStep step(
      String name, String by, @Nullable String key, String after, String... fields) {
    return new ProcessStep(
        name,
        new Model(Stream.of(fields).map(field -> Field.of(field, "string")).toList()),
        new Flow(List.of(by), null, List.of(after.split(" ")), null, null, key, key != null),
        false,
        List.of(),
        Map.of(),
        Map.of());
  }
}
