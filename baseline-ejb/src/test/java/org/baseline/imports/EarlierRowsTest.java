package org.baseline.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.workflow.execution.SmallPurchase.ACME;
import static org.baseline.workflow.execution.SmallPurchase.GLOBEX;
import static org.baseline.workflow.execution.SmallPurchase.json;
import static org.baseline.workflow.execution.SmallPurchase.numbering;
import static org.baseline.workflow.execution.SmallPurchase.with;

import org.baseline.platform.Address;
import org.baseline.workflow.query.AgreedRecords;
import org.junit.jupiter.api.Test;

class EarlierRowsTest {
  private final EarlierRows earlier = new EarlierRows();
  private int line = 1;

  @Test
  void sameRowAgainIsARepeatAndAChangedOneAnAmendment() {
    assertThat(add("order", ACME, "{'po': 'PO-1'}")).isTrue();
    assertThat(add("order", ACME, "{'po': 'PO-1'}")).isFalse();
    assertThat(add("order", ACME, "{'po': 'PO-1', 'total': 2}")).isTrue();
  }

  @Test
  void oneOrderCannotGoToTwoSuppliers() {
    add("order", ACME, "{'po': 'PO-1'}");

    assertThatThrownBy(() -> add("order", GLOBEX, "{'po': 'PO-1'}"))
        .hasMessage("rows.csv:2 has PO-1 with other parties or uses");
    assertThat(add("order", GLOBEX, "{'po': 'PO-2'}")).isTrue();
  }

  @Test
  void uniqueNumberServesOneRowOnly() {
    add("invoice", ACME, "{'po': 'PO-1', 'number': 'INV-1'}");

    assertThatThrownBy(() -> add("invoice", ACME, "{'po': 'PO-2', 'number': 'INV-1'}"))
        .hasMessage("rows.csv:2 has already used the number INV-1");
    assertThat(add("invoice", ACME, "{'po': 'PO-1', 'number': 'INV-2'}")).isTrue();
  }

  @Test
  void stepThatCannotFollowItselfTakesOneRowForAnInstance() {
    add("confirmation", ACME, "{'po': 'PO-1'}");

    assertThatThrownBy(() -> add("confirmation", ACME, "{'po': 'PO-1', 'note': 'again'}"))
        .hasMessage("rows.csv:2 is for PO-1 too, and confirmation cannot follow itself");
  }

  private boolean add(String step, Address supplier, String record) {
    line++;
    return earlier.add(
        new AgreedRecords.CastStep(numbering(step), with(supplier)),
        json(record),
        "id",
        record,
        "rows.csv:" + line);
  }
}
