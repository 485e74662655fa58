package org.baseline.workflow.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiPredicate;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.registry.Member;
import org.baseline.registry.Roster;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.record.Model;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RoleChoiceTest {
  private static final Member BUYER = member('a', "Buyer", null);
  private static final Member ACME = member('b', "Acme", null);
  private static final Member GLOBEX = member('c', "Globex", null);

  private static final BiPredicate<String, Address> ONLY_THE_BUYER_BUYS =
      (role, member) -> !role.equals("buyer") || member.equals(BUYER.address());

  private final RoleChoice buyers = choiceOf(BUYER, BUYER, ACME, GLOBEX);

  @Test
  void roleThatOnlyOneMemberCouldFillNeedsNoNaming() {
    assertThat(choiceOf(BUYER, BUYER, ACME).fill(Map.of())).isEqualTo(roles(BUYER, ACME));
  }

  @Test
  void roleThatSeveralOrNoneCouldFillIsNotGuessed() {
    assertInvalid(buyers, Map.of(), "2 members could be the supplier; name one in parties");
    assertInvalid(choiceOf(BUYER, BUYER), Map.of(), "no member is left who may play");
  }

  @Test
  void partyIsNamedByAddressOrIdOrNameInAnyCase() {
    for (String text : List.of(ACME.address().hex(), "" + ACME.organizationId(), ACME.name())) {
      String shouted = text.toUpperCase(Locale.ROOT);

      assertThat(buyers.fill(Map.of("supplier", shouted))).isEqualTo(roles(BUYER, ACME));
      assertThat(RoleChoice.means(shouted, ACME.address(), buyers.roster())).isTrue();
      assertThat(RoleChoice.means(shouted, GLOBEX.address(), buyers.roster())).isFalse();
    }
  }

  @Test
  void unknownRoleOrMemberIsNamedInTheRefusal() {
    assertInvalid(
        buyers, Map.of("seller", "Acme"), "no role seller; its roles are buyer, supplier");
    assertInvalid(buyers, Map.of("supplier", "Initech"), "no member of the workgroup is Initech");
  }

  @Test
  void nameThatTwoMembersHaveStandsForNeither() {
    Member namesake = member('d', "ACME", null);
    RoleChoice choice = choiceOf(BUYER, BUYER, ACME, namesake);

    assertInvalid(choice, Map.of("supplier", "Acme"), "2 members are Acme");
    assertThat(RoleChoice.means("Acme", namesake.address(), choice.roster())).isFalse();
  }

  @Test
  void memberThatCallsItselfByAnothersAddressDrawsNothingToItself() {
    String address = ACME.address().hex();
    Member impostor = member('d', address, null);
    RoleChoice choice = choiceOf(BUYER, BUYER, ACME, impostor);

    assertThat(choice.fill(Map.of("supplier", address))).isEqualTo(roles(BUYER, ACME));
    assertThat(RoleChoice.means(address, impostor.address(), choice.roster())).isFalse();
    assertInvalid(choiceOf(BUYER, BUYER, impostor), Map.of("supplier", address), "no member");
  }

  @Test
  void formerMemberGetsNoNewRoleAndIsStillKnownInItsInstances() {
    Member former = member('d', "Initech", 1);
    RoleChoice choice = choiceOf(BUYER, BUYER, ACME, former);

    assertInvalid(choice, Map.of("supplier", "Initech"), "no member of the workgroup is Initech");
    assertThat(RoleChoice.means("Initech", former.address(), choice.roster())).isTrue();
  }

  @Test
  void oneMemberCannotPlayTwoRoles() {
    assertInvalid(buyers, Map.of("buyer", "Buyer", "supplier", "Buyer"), "is named for two roles");
  }

  @Test
  void openerMustTakeTheRoleOfAFirstStep() {
    assertInvalid(
        buyers, Map.of("supplier", "Buyer"), "whoever opens an instance must be its buyer");
  }

  @Test
  void supplierCannotOpenAnInstanceEvenInTheBuyersName() {
    RoleChoice acmes = choiceOf(ACME, BUYER, ACME);

    for (Map<String, String> named : List.of(Map.<String, String>of(), Map.of("buyer", "Buyer"))) {
      assertRefused(acmes, named, ErrorCode.FORBIDDEN, "only the buyer may open an instance");
    }
  }

  @Test
  void openerSaysWhichOfSeveralFirstRolesItTakes() {
    var either =
        new RoleChoice(
            begunBy("buyer", "supplier"), rosterOf(BUYER, ACME), ACME.address(), (_, _) -> true);

    assertInvalid(either, Map.of(), "say which in parties");
    assertThat(either.fill(Map.of("supplier", "Acme"))).isEqualTo(roles(BUYER, ACME));
    assertThat(either.fill(Map.of("supplier", "Buyer"))).isEqualTo(roles(ACME, BUYER));
  }

  @Test
  void partnersCastingIsHeldToTheSameRules() {
    RoleChoice acmes = choiceOf(ACME, BUYER, ACME);

    assertThat(buyers.objectionTo(roles(BUYER, ACME))).isEmpty();
    assertThat(acmes.objectionTo(roles(BUYER, ACME)))
        .contains("whoever opens an instance must be its buyer");
    assertThat(acmes.objectionTo(roles(ACME, BUYER)))
        .contains("Acme may not play the role buyer in this workflow");
  }

  private static void assertInvalid(RoleChoice choice, Map<String, String> named, String why) {
    assertRefused(choice, named, ErrorCode.INVALID, why);
  }

  private static void assertRefused(
      RoleChoice choice, Map<String, String> named, ErrorCode code, String why) {
    assertThatThrownBy(() -> choice.fill(named))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal -> {
              assertThat(refusal.code()).isEqualTo(code);
              assertThat(refusal.reason()).contains(why);
            });
  }

  private static Map<String, Address> roles(Member buyer, Member supplier) {
    return Map.of("buyer", buyer.address(), "supplier", supplier.address());
  }

  private static RoleChoice choiceOf(Member opener, Member... members) {
    return new RoleChoice(
        begunBy("buyer"), rosterOf(members), opener.address(), ONLY_THE_BUYER_BUYS);
  }

  private static Roster rosterOf(Member... members) {
    return new Roster(1, List.of(members));
  }

  private static ProcessSpec begunBy(String... roles) {
    var flow = new Flow(List.of(roles), null, null, null, null, null, false);
    var order =
        new ProcessStep("order", new Model(List.of()), flow, true, List.of(), Map.of(), Map.of());
    return new ProcessSpec(
        List.of("buyer", "supplier"), null, List.of(), List.of(), List.of(order));
  }

  private static Member member(char digit, String name, @Nullable Integer until) {
    var address = new Address("0x" + String.valueOf(digit).repeat(40));
    return new Member(address, new UUID(0, digit), name, "1", Instant.EPOCH, 0, until);
  }
}
