package org.baseline.system.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.json;

import java.util.UUID;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Importing.Run;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/**
 * Orders and their invoices from files. The invoice's rules hold only in its order's instance, and
 * only if that order has both its lines.
 */
class StepImportsIT {
  private static Importing buying;
  private static Importing billing;

  private final String order = UUID.randomUUID().toString();
  private final String invoice = UUID.randomUUID().toString();

  @BeforeAll
  static void deploy() {
    buying = new Importing(TestNetwork.buyer().api());
    billing = new Importing(TestNetwork.supplier().api());
    String number = "{'name':'number','type':'string','is_primary_key':true}";
    String lines =
        "{'name':'lines','type':'list','max_items':2,'fields':[{'name':'n','type':'integer'}]}";
    Flow.draft(
            new Step("filed_order", json("[%s,%s]".formatted(number, lines)).toString()).offChain(),
            new Step(
                    "filed_invoice",
                    json("[%s,{'name':'order','type':'string'}]".formatted(number)).toString())
                .rule("order == steps.filed_order.number")
                .rule("size(steps.filed_order.lines) == 2"))
        .deploy();
  }

  @Test
  void orderGoesWithTheLineThatHasNoKeyAndItsInvoiceJoinsItOnce() {
    ObjectNode byForeignKey = into("filed_invoice", "number", "*order");
    String file = "number,order\n%s,%s".formatted(invoice, order);
    sendOrder(order + "\u00a0");

    Run run = billing.run(byForeignKey, "i.csv", file);

    assertThat(run.problems()).isEmpty();
    assertThat(run.executions()).isEqualTo("Final 1");
    assertThat(run.view().path("Notes").toString()).contains("by its foreign key");
    assertThat(billing.run(byForeignKey, "i.csv", file).counts()).isEqualTo("Unchanged 1");
    assertThat(billing.run(byForeignKey.put("InstanceBy", "order"), "i.csv", file).counts())
        .isEqualTo("Unchanged 1");
  }

  @Test
  void invoiceWhoseNumberIsAnotherOrdersIsRefusedUntilItsColumnIsNamed() {
    sendOrder(order);
    sendOrder(invoice);
    String file = "number,order,ref\n%s,%s,%<s".formatted(invoice, order);

    assertThat(billing.run(into("filed_invoice", "number", "*order"), "i.csv", file).problems())
        .singleElement()
        .asString()
        .contains("i.csv:2", "InstanceBy");
    ObjectNode named = into("filed_invoice", "number", "order");
    assertThat(billing.run(named, "i.csv", "number,order\nnew," + order).problems())
        .singleElement()
        .asString()
        .contains("name it (InstanceBy)");
    assertThat(billing.run(named.put("InstanceBy", "reference"), "i.csv", file).reason())
        .contains("no column reference");
    assertThat(billing.run(named.put("InstanceBy", "ref"), "i.csv", file).executions())
        .isEqualTo("Final 1");
  }

  private static void sendOrder(String number) {
    Run run =
        buying.run(
            into("filed_order", "*number", "lines[]/n"), "o.csv", "number;n\n" + number + ";1\n;2");

    assertThat(run.counts()).isEqualTo("Added 1");
  }

  private static ObjectNode into(String step, String... columns) {
    return Importing.into("", columns).put("Workstep", step).without("EntityType.ID");
  }
}
