package org.baseline.workflow.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.baseline.platform.Address;
import org.junit.jupiter.api.Test;

class TypeUseTest {
  private static final Address BUYER = new Address("0x" + "1".repeat(40));
  private static final Address ACME = new Address("0x" + "2".repeat(40));

  private final TypeUse purchase = deployedBy(BUYER, "order", "invoice");

  @Test
  void anotherMembersWorkflowTakesOverByAnyStepInAnyLetterCase() {
    assertThat(deployedBy(ACME, "note", "Invoice").takeoverFrom(List.of(purchase)))
        .contains(new TypeUse.Takeover("Invoice", purchase));
  }

  @Test
  void newTypesAndTheSameDeployerTakeNothingOver() {
    assertThat(deployedBy(ACME, "note").takeoverFrom(List.of(purchase))).isEmpty();
    assertThat(deployedBy(BUYER, "invoice").takeoverFrom(List.of(purchase))).isEmpty();
  }

  @Test
  void permissionForOneTypeCoversItsNextVersionAndNoOtherType() {
    List<TypeUse> inUse = List.of(deployedBy(ACME, "invoice"), purchase);

    assertThat(deployedBy(ACME, "invoice").takeoverFrom(inUse)).isEmpty();
    assertThat(deployedBy(ACME, "invoice", "order").takeoverFrom(inUse))
        .contains(new TypeUse.Takeover("order", purchase));
  }

  @Test
  void typeThatWasTakenBackIsNotItsFirstDeployersAnyMore() {
    assertThat(
            deployedBy(ACME, "invoice")
                .takeoverFrom(List.of(purchase, deployedBy(ACME, "invoice"))))
        .isPresent();
  }

  @Test
  void founderCannotPassATwinOffAsTheHoldersOwn() {
    var passedOn = new TypeUse("Twin 1.0.0", BUYER, true, List.of("invoice"));

    assertThat(passedOn.isFrom(BUYER)).isFalse();
    assertThat(passedOn.takeoverFrom(List.of(purchase))).isPresent();
  }

  @Test
  void lateMemberTakesSeveralVersionsFromOneDeployer() {
    var first = new TypeUse("Billing 1.0.0", ACME, true, List.of("invoice"));

    assertThat(
            new TypeUse("Billing 1.1.0", ACME, true, List.of("invoice"))
                .takeoverFrom(List.of(first)))
        .isEmpty();
  }

  private static TypeUse deployedBy(Address deployer, String... types) {
    return new TypeUse("Purchase 1.0.0", deployer, false, List.of(types));
  }
}
