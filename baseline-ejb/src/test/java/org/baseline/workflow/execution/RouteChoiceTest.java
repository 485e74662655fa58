package org.baseline.workflow.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.workflow.design.Version;
import org.baseline.workflow.execution.RouteCandidate.Kind;
import org.baseline.workflow.execution.RouteCandidate.Source;
import org.junit.jupiter.api.Test;

class RouteChoiceTest {
  private static final Address BUYER = new Address("0x" + "1".repeat(40));
  private static final Address ACME = new Address("0x" + "2".repeat(40));
  private static final Address GLOBEX = new Address("0x" + "3".repeat(40));
  private static final UUID WORKGROUP = UUID.randomUUID();
  private static final UUID PURCHASE = UUID.randomUUID();

  private final RouteCandidate withAcme = workflow("1.0.0", BUYER, ACME);
  private final RouteCandidate withGlobex = workflow("1.1.0", BUYER, GLOBEX);

  @Test
  void recipientsSelectTheWorkflow() {
    assertThat(choose(orderFor(ACME), withGlobex, withAcme)).isEqualTo(withAcme);
    assertThat(choose(orderFor(GLOBEX), withGlobex, withAcme)).isEqualTo(withGlobex);
  }

  @Test
  void withNoRecipientsTheHighestVersionOfTheLatestWorkflowStarts() {
    var other =
        from(
            new Source(
                UUID.randomUUID(), WORKGROUP, UUID.randomUUID(), Version.parse("9.0.0"), false));

    assertThat(choose(orderFor(), withAcme, other, withGlobex)).isEqualTo(withGlobex);
  }

  @Test
  void recipientsWhoShareNoStepAreRefused() {
    assertRefused(
        () -> choose(orderFor(ACME, GLOBEX), withGlobex, withAcme),
        ErrorCode.INVALID,
        "is open to " + ACME.hex() + " and " + GLOBEX.hex());
  }

  @Test
  void workflowAmongOthersIsPassedOver() {
    RouteCandidate amongOthers = workflow("2.0.0", ACME, GLOBEX);

    assertThat(choose(orderFor(), amongOthers, withAcme)).isEqualTo(withAcme);
    assertRefused(
        () -> choose(orderFor(), amongOthers),
        ErrorCode.FORBIDDEN,
        "takes no part in workstep order");
  }

  @Test
  void idInSeveralInstancesIsRefusedWithTheirIds() {
    RouteCandidate ours = instance(Kind.IN_USE, withAcme);
    RouteCandidate theirs = instance(Kind.IN_USE, withAcme);

    assertRefused(
        () -> choose(orderFor(), ours, theirs, withAcme),
        ErrorCode.CONFLICT,
        "baseline_id: " + ours.instanceId() + ", " + theirs.instanceId());
  }

  @Test
  void instanceThatKnowsTheIdInTwoSpellingsIsOneInstance() {
    RouteCandidate known = instance(Kind.IN_USE, withAcme);

    assertThat(choose(orderFor(), known, known)).isEqualTo(known);
  }

  @Test
  void recipientsOrTheWorkflowTellTwoInstancesApart() {
    RouteCandidate acmes = instance(Kind.IN_USE, withAcme);
    RouteCandidate globexs = instance(Kind.IN_USE, withGlobex);

    assertThat(choose(orderFor(ACME), globexs, acmes)).isEqualTo(acmes);
    assertThat(choose(orderUnder(withGlobex), acmes, globexs)).isEqualTo(globexs);
  }

  @Test
  void idThatAnotherPartnerUsesDoesNotDrawAnAddressedRecord() {
    assertThat(choose(orderFor(ACME), instance(Kind.IN_USE, withGlobex), withGlobex, withAcme))
        .isEqualTo(withAcme);
  }

  @Test
  void rejectedRecordCountsOnlyWhereNothingBetterFits() {
    RouteCandidate standing = instance(Kind.IN_USE, withAcme);
    RouteCandidate retry = instance(Kind.OURS_REJECTED, withAcme);
    RouteCandidate partners = instance(Kind.PARTNERS_REJECTED, withGlobex);

    assertThat(choose(orderFor(), partners, retry, standing, withAcme)).isEqualTo(standing);
    assertThat(choose(orderFor(), partners, retry, withAcme)).isEqualTo(retry);
    assertThat(choose(orderFor(), partners, withAcme)).isEqualTo(withAcme);
    assertThat(choose(orderFor(), partners)).isEqualTo(partners);
  }

  @Test
  void heldWorkflowTakesOnlyWhatNamesIt() {
    var twin =
        from(new Source(UUID.randomUUID(), WORKGROUP, PURCHASE, Version.parse("99.0.0"), true));

    assertThat(choose(orderFor(), instance(Kind.IN_USE, twin), twin, withAcme)).isEqualTo(withAcme);
    assertThat(choose(orderUnder(twin), twin, withAcme)).isEqualTo(twin);
    assertRefused(
        () -> choose(orderFor(), twin), ErrorCode.CONFLICT, "held until an admin allows it");
  }

  @Test
  void instanceInAnotherWorkgroupDoesNotDrawTheRecord() {
    var elsewhere =
        from(
            new Source(
                UUID.randomUUID(),
                UUID.randomUUID(),
                UUID.randomUUID(),
                Version.parse("1.0.0"),
                false));

    assertRefused(
        () -> choose(orderFor(), instance(Kind.IN_USE, elsewhere), withGlobex),
        ErrorCode.INVALID,
        "several workgroups");
    assertThat(choose(orderFor(GLOBEX), instance(Kind.IN_USE, elsewhere), withGlobex))
        .isEqualTo(withGlobex);
  }

  @Test
  void namedWorkflowThatTakesNoSuchRecordLeavesNoChoice() {
    assertThat(RouteChoice.among(List.of(withGlobex), orderUnder(withAcme))).isEmpty();
  }

  private static RouteCandidate workflow(String version, Address... participants) {
    return among(
        new Source(UUID.randomUUID(), WORKGROUP, PURCHASE, Version.parse(version), false),
        participants);
  }

  private static RouteCandidate from(Source source) {
    return among(source, BUYER, ACME);
  }

  private static RouteCandidate among(Source source, Address... participants) {
    return new RouteCandidate(
        Kind.NEW_INSTANCE,
        null,
        source,
        BUYER,
        List.of(new RouteCandidate.Step("order", List.of(participants), null)));
  }

  private static RouteCandidate instance(Kind kind, RouteCandidate of) {
    return new RouteCandidate(kind, UUID.randomUUID(), of.workflow(), BUYER, of.steps());
  }

  private static InboundRecord orderFor(Address... recipients) {
    return new InboundRecord(
        "X",
        "order",
        Json.tree("{}"),
        null,
        null,
        null,
        null,
        List.of(recipients),
        OpeningTerms.NONE,
        null);
  }

  private static InboundRecord orderUnder(RouteCandidate named) {
    return new InboundRecord(
        "X",
        "order",
        Json.tree("{}"),
        null,
        null,
        null,
        named.workflow().id(),
        List.of(),
        OpeningTerms.NONE,
        null);
  }

  private static RouteCandidate choose(InboundRecord record, RouteCandidate... candidates) {
    return RouteChoice.among(List.of(candidates), record).orElseThrow();
  }

  private static void assertRefused(Runnable choice, ErrorCode code, String words) {
    assertThatThrownBy(choice::run)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(code));
  }
}
