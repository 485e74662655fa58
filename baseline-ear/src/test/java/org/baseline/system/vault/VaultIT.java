package org.baseline.system.vault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.localnet.ApiClient;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class VaultIT {
  private static final String DIGEST = "ab".repeat(32);

  private static Party owner;
  private final ApiClient api = owner.api();
  private final String vault =
      "/vaults/" + api.post("/vaults", Map.of("name", "Treasury")).expect(201).id();

  @BeforeAll
  static void found() {
    owner = TestNetwork.buyer().newOrganization("Vault keeper");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BIP39", "RSA-2048"})
  void keySignsAndItsPublicPartVerifiesAnywhere(String spec) {
    String key = newKey(spec);
    var options = spec.startsWith("RSA") ? Map.of("algorithm", "PS256") : Map.of();
    var check = new HashMap<String, Object>(Map.of("message", DIGEST, "options", options));
    check.put("signature", api.post(key + "/sign", check).expect(201).text("signature"));
    check.put("spec", spec);
    check.put("public_key", api.get(key).text("public_key"));

    assertThat(api.post(key + "/verify", check).expect(200).text("verified")).isEqualTo("true");
    assertThat(api.post("/verify", check).expect(200).text("verified")).isEqualTo("true");
    check.put("message", "cd".repeat(32));
    assertThat(api.post(key + "/verify", check).expect(200).text("verified")).isEqualTo("false");
  }

  @Test
  void keyDecryptsWhatItEncryptedUntilItIsDeleted() {
    String spec = "AES-256-GCM";
    String key = newKey(spec);
    JsonNode sealed = api.post(key + "/encrypt", Map.of("data", "Zoë's 5 €")).expect(200).json();

    assertThat(api.post(key + "/decrypt", sealed).expect(200).text("data")).isEqualTo("Zoë's 5 €");
    api.post(newKey(spec) + "/decrypt", sealed).expect(422);
    api.delete(key).expect(204);
    api.post(key + "/decrypt", sealed).expect(404);
  }

  @Test
  void secretIsSealedInTheDatabaseAndShownOnlyWhenAskedFor() {
    String value = "passphrase " + UUID.randomUUID();
    var request = Map.of("name", "ERP", "type", "password", "value", value);
    String secret = vault + "/secrets/" + api.post(vault + "/secrets", request).expect(201).id();

    assertThat(api.get(secret).text("value")).isEqualTo(value);
    assertThat(api.get(vault + "/secrets").body()).contains("ERP").doesNotContain(value);
    assertThat(owner.sql("select s::text from vault_secrets s").toString())
        .contains("ERP")
        .doesNotContain(value, HexFormat.of().formatHex(value.getBytes(UTF_8)));
    owner.as("auditor").get(secret).expect(403);
    api.delete(vault).expect(409);
    api.delete(secret).expect(204);
    api.delete(vault).expect(204);
  }

  @Test
  void protocolKeysCanBeNeitherUsedNorDeleted() {
    String own = "/vaults/" + api.get("/vaults").list().getFirst().path("id").asString();
    List<JsonNode> keys = api.get(own + "/keys").list();
    var request = Map.of("message", DIGEST, "signature", "00", "context", "a", "name", "b");

    assertThat(keys.toString()).contains(owner.address());
    for (JsonNode key : keys) {
      String path = own + "/keys/" + key.path("id").asString();
      for (String use : List.of("/sign", "/verify", "/encrypt", "/decrypt", "/derive")) {
        api.post(path + use, request).expect(403);
      }
      api.delete(path).expect(403);
    }
    assertThat(api.delete(own).status()).isIn(403, 409);
  }

  private String newKey(String spec) {
    return vault
        + "/keys/"
        + api.post(vault + "/keys", Map.of("spec", spec, "name", spec)).expect(201).id();
  }
}
