package org.baseline.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.baseline.vault.OrganizationKeys;
import org.junit.jupiter.api.Test;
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
    String[] parts = token.split("\\.");
    parts[1] =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(claims.getBytes(StandardCharsets.UTF_8));

    assertThatThrownBy(() -> InvitationToken.parse(String.join(".", parts)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(complaint);
  }
}
