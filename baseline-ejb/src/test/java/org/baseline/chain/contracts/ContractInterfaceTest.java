package org.baseline.chain.contracts;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Clients of the Baseline Protocol's own contracts must find the functions that they know. */
class ContractInterfaceTest {
  @Test
  void shieldAndVerifierKeepTheirSignatures() {
    assertThat(signatures("Shield", "function"))
        .contains(
            "verifyAndPush(uint256[],uint256[],bytes32)",
            "getVerifier()",
            "treeHeight()",
            "treeWidth()",
            "leafCount()",
            "latestRoot()");
    assertThat(signatures("Shield", "event"))
        .contains("NewLeaf(uint256,bytes32,bytes32)", "NewLeaves(uint256,bytes32[],bytes32)");
    assertThat(signatures("Verifier", "function")).contains("verify(uint256[],uint256[])");
  }

  @Test
  void registryKeepsItsSignatures() {
    assertThat(signatures("OrgRegistry", "function"))
        .contains(
            "registerOrg(address,bytes32,bytes,bytes,bytes,bytes)",
            "updateOrg(address,bytes32,bytes,bytes,bytes,bytes)",
            "getOrg(address)",
            "getOrgCount()",
            "registerInterfaces(bytes32,address,address,address)",
            "getInterfaceAddresses()",
            "assignManager(address)",
            "getManager()",
            "setInterfaces()",
            "getInterfaces()",
            "interfaceAddr(address,string)",
            "canImplementInterfaceForAddress(bytes32,address)");
    assertThat(signatures("OrgRegistry", "event"))
        .contains(
            "RegisterOrg(bytes32,address,bytes,bytes,bytes,bytes)",
            "UpdateOrg(bytes32,address,bytes,bytes,bytes,bytes)");
  }

  @Test
  void nodeCanExplainEveryErrorOfOurContracts() {
    List<String> fromLibraries = List.of("InvalidShortString()", "StringTooLong(string)");

    assertThat(
            Stream.of("Shield", "ProcessShield", "Verifier", "OrgRegistry")
                .flatMap(contract -> signatures(contract, "error")))
        .filteredOn(error -> !fromLibraries.contains(error))
        .isNotEmpty()
        .allSatisfy(
            error -> assertThat(ContractError.in(Abi.selector(error))).as(error).isPresent());
  }

  private static Stream<String> signatures(String contract, String kind) {
    JsonNode abi =
        Json.MAPPER.readTree(
            Creation.class.getResourceAsStream("/org/baseline/chain/" + contract + ".abi"));
    return abi.valueStream()
        .filter(member -> member.path("type").stringValue().equals(kind))
        .map(member -> member.path("name").stringValue() + parameters(member));
  }

  private static String parameters(JsonNode member) {
    return member
        .path("inputs")
        .valueStream()
        .map(input -> input.path("type").stringValue())
        .collect(joining(",", "(", ")"));
  }
}
