package org.baseline.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.workflow.execution.SmallPurchase.SPEC;

import java.util.Map;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;

class RowTermsTest {
  private static final Map<String, String> VENDOR = Map.of("supplier", "vendor");

  @Test
  void roleIsNamedInOneWayOnly() {
    assertThatThrownBy(() -> RowTerms.of(Map.of("supplier", "Acme"), VENDOR, null, null))
        .hasMessage("name the supplier in either Parties or PartyColumns");
  }

  @Test
  void whatTheTargetLacksIsRefusedBeforeAnyRowIsRead() {
    assertThatThrownBy(
            () -> RowTerms.of(null, Map.of("seller", "vendor"), null, null).requireKnownTo(SPEC))
        .hasMessage("PartyColumns names seller, and the workflow has only buyer, supplier");
    assertThatThrownBy(
            () -> RowTerms.of(null, VENDOR, Map.of("agreement", "FA-7"), null).requireKnownTo(SPEC))
        .hasMessage("Uses names agreement, and the workflow has none");
    assertThatThrownBy(() -> RowTerms.of(null, VENDOR, null, null).requireKnownTo(null))
        .hasMessage("PartyColumns is only for a workstep of a workflow of format 2");
  }

  @Test
  void termsOutlastBeingStored() {
    RowTerms terms =
        RowTerms.of(Map.of("buyerAgent", "Ann"), VENDOR, null, Map.of("agreement", "FA"));

    assertThat(Json.read(Json.write(terms), RowTerms.class)).isEqualTo(terms);
  }
}
