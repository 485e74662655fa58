package org.baseline.chain.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.jwk.ECKey;
import java.util.List;
import org.baseline.messaging.formats.Formats;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.vault.OrganizationKeys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class EntryFieldsTest {
  private final OrganizationKeys keys = OrganizationKeys.generate();
  private final RegistryEntry entry = RegistryEntry.of(keys, "Buyer", "nats://buyer.example:4222");
  private final EntryFields fields = EntryFields.of(entry);
  private final ObjectNode metadata = (ObjectNode) Json.MAPPER.readTree(fields.metadata());

  @Test
  void entryStatesTheFormatsOfThisNode() {
    assertThat(fields.toEntry(keys.address())).isEqualTo(entry);
    assertThat(entry.formats()).isEqualTo(Formats.OURS);
  }

  @Test
  void entryOfTheFirstReleaseStatesNothing() {
    metadata.remove("formats");
    var old =
        new EntryFields(
            fields.name(),
            fields.endpoint(),
            fields.whisperKey(),
            fields.zkpPublicKey(),
            Json.MAPPER.writeValueAsBytes(metadata));

    assertThat(old.toEntry(keys.address()).formats()).isEqualTo(Formats.UNSTATED);
  }

  /**
   * It takes version 1 only, and writes its entry anew when the parsed key is not equal to its own.
   */
  @Test
  void firstReleaseCanUseTheEntryButWouldNotKeepItAsItsOwn() throws Exception {
    ECKey published = ECKey.parse(metadata.path("signing_key").toString()).toPublicJWK();

    assertThat(metadata.path("version").asInt()).isOne();
    assertThat(published.toECPublicKey()).isEqualTo(keys.signing().toECPublicKey());
    assertThat(published).isNotEqualTo(keys.signing().toPublicJWK());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"null", "7", "[]", "{}", "{\"kty\": null}", "{\"kty\": \"EC\", \"crv\": null}"})
  void entryWithNoKeyInTheKeysPlaceIsUnusable(String key) {
    byte[] described = Json.MAPPER.writeValueAsBytes(metadata.set("signing_key", Json.tree(key)));
    var unsigned =
        new EntryFields(
            fields.name(),
            fields.endpoint(),
            fields.whisperKey(),
            fields.zkpPublicKey(),
            described);
    var unreachable =
        new EntryFields(
            fields.name(),
            fields.endpoint(),
            key.getBytes(UTF_8),
            fields.zkpPublicKey(),
            fields.metadata());

    for (EntryFields each : List.of(unsigned, unreachable)) {
      assertThatThrownBy(() -> each.toEntry(keys.address())).isInstanceOf(Refusal.class);
    }
  }
}
