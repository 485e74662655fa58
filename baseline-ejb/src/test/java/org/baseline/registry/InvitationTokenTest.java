package org.baseline.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.platform.Fuzzer.fuzzJson;
import static org.baseline.platform.Fuzzer.fuzzText;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.vault.OrganizationKeys;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvitationTokenTest {
  private static final OrganizationKeys INVITER = OrganizationKeys.generate();
  private static final Instant EXPIRY = Instant.parse("2030-01-01T00:00:00Z");

  private final UUID workgroupId = UUID.randomUUID();
  private final String token =
      InvitationToken.issue(
          UUID.randomUUID(),
          "purchasing@supplier.example",
          EXPIRY,
          new InvitationToken.Terms(
              workgroupId, "Procurement", INVITER.address(), "account", INVITER.address(), null),
          INVITER.signing());

  @Test
  void invitationHoldsUntilTheSecondBeforeItExpires() {
    InvitationToken parsed = InvitationToken.parse(token);

    parsed.verify(INVITER.signing().toPublicJWK(), EXPIRY.minusSeconds(1));

    assertThat(parsed.terms().workgroupId()).isEqualTo(workgroupId);
    assertThatThrownBy(() -> parsed.verify(INVITER.signing().toPublicJWK(), EXPIRY))
        .hasMessageContaining("expired");
  }

  @Test
  void invitationSignedByAnotherOrganizationIsRefused() {
    var otherKey = OrganizationKeys.generate().signing().toPublicJWK();

    assertThatThrownBy(() -> InvitationToken.parse(token).verify(otherKey, Instant.EPOCH))
        .hasMessageContaining("not signed by the inviter");
  }

  @ParameterizedTest
  @CsvSource({
    "'{}', baseline",
    "'null', baseline",
    "'{\"baseline\":{}}', jti",
    "'[1]', not an invitation"
  })
  void invitationWithoutItsClaimsNamesWhatIsMissing(String claims, String complaint) {
    assertThatThrownBy(() -> InvitationToken.parse(withPart(1, claims)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(complaint);
  }

  @TestFactory
  Stream<DynamicTest> damagedInvitationIsRefusedOrStillReads() {
    return Stream.of(
        fuzzText("invitation", token, InvitationToken::parse, Refusal.class),
        fuzzPart("invitation's header", 0),
        fuzzPart("invitation's claims", 1));
  }

  private DynamicTest fuzzPart(String name, int index) {
    return fuzzJson(
        name,
        Json.MAPPER.readTree(Base64.getUrlDecoder().decode(token.split("\\.")[index])),
        part -> InvitationToken.parse(withPart(index, part.toString())),
        Refusal.class);
  }

  private String withPart(int index, String json) {
    String[] parts = token.split("\\.");
    parts[index] =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(json.getBytes(StandardCharsets.UTF_8));
    return String.join(".", parts);
  }
}
