package org.baseline.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class WorkgroupTest {
  private static final Address US = new Address("0x" + "1".repeat(40));
  private static final Address BUYER = new Address("0x" + "2".repeat(40));
  private static final Address RIVAL = new Address("0x" + "3".repeat(40));

  @Test
  void withNoLimitEveryRoleIsAccepted() {
    assertThat(founded("{}").objectionToPlaying("supplier", BUYER)).isEmpty();
  }

  @Test
  void roleIsAcceptedOnlyFromThoseListedForIt() {
    Workgroup workgroup = founded("{'roles': {'supplier': ['" + BUYER + "'], 'carrier': 'any'}}");
    join(workgroup, RIVAL, "Rival");

    assertThat(workgroup.objectionToPlaying("supplier", BUYER)).isEmpty();
    assertThat(workgroup.objectionToPlaying("carrier", RIVAL)).isEmpty();
    assertThat(workgroup.objectionToPlaying("supplier", RIVAL))
        .contains("Acme does not accept the role supplier from Rival");
    assertThat(workgroup.objectionToPlaying("guarantor", BUYER)).isPresent();
    assertThat(workgroup.objectionToPlaying("buyer", US)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "'any'",
        "{'a': 'all'}",
        "{'a': null}",
        "{'a': ['Acme']}",
        "{'a': [1]}",
        "{'a': {}}"
      })
  void malformedLimitIsRefused(String roles) {
    assertThatThrownBy(() -> founded("{'roles': " + roles + "}"))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("config.roles");
  }

  @Test
  void misspeltPrivacyIsNotTakenForOpen() {
    assertThatThrownBy(() -> founded("{'roster': 'Private'}"))
        .hasMessage("config.roster must be private or open");
  }

  @Test
  void configThatLeavesTheRosterOutKeepsItPrivate() {
    Workgroup workgroup = founded("{'roster': 'private'}");

    workgroup.describe(null, null, json("{'note': 1}"));

    assertThat(workgroup.hasPrivateRoster()).isTrue();
    assertThat(workgroup.profile().config()).isEqualTo(json("{'note': 1, 'roster': 'private'}"));
    assertThat(workgroup.rosterVersionToSend()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void privacyIsFixedOnceAnotherHasJoined(boolean wanted) {
    Workgroup workgroup = founded("{}");
    workgroup.makeRosterPrivate(!wanted);
    join(workgroup, BUYER, "Buyer");
    workgroup.adopt(workgroup.roster().without(workgroup.roster().members().getLast()));

    assertThatThrownBy(() -> workgroup.makeRosterPrivate(wanted))
        .hasMessageContaining("others have joined");
    assertThat(workgroup.hasPrivateRoster()).isEqualTo(!wanted);
  }

  private static Workgroup founded(String config) {
    var profile = new Workgroup.Profile("Trade", null, null, json(config));
    var workgroup = new Workgroup(UUID.randomUUID(), UUID.randomUUID(), profile, US, US);
    join(workgroup, US, "Acme");
    return workgroup;
  }

  private static void join(Workgroup workgroup, Address address, String name) {
    workgroup.adopt(workgroup.roster().with(address, UUID.randomUUID(), name, BigInteger.ONE));
  }

  private static JsonNode json(String text) {
    return Json.tree(text.replace('\'', '"'));
  }
}
