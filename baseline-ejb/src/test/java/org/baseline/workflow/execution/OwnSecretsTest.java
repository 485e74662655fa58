package org.baseline.workflow.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;

class OwnSecretsTest {
  private static final Address BUYER = new Address("0x" + "1".repeat(40));
  private static final UUID WORKFLOW = new UUID(0, 1);

  private final SecureRandom random = new SecureRandom();
  private final OwnSecrets ours = keyedWith(new UUID(1, 1));
  private final Casting casting = withSupplier("2");
  private final Fr secret = ours.draw(WORKFLOW, casting, random);

  @Test
  void openerKnowsItsOwnCharterWhenAPartnerRecallsIt() {
    Casting recalled = Json.MAPPER.readValue(Json.write(casting), Casting.class);

    assertThat(ours.includes(secret, WORKFLOW, recalled)).isTrue();
    assertThat(ours.draw(WORKFLOW, casting, random)).isNotEqualTo(secret);
  }

  @Test
  void partnerCannotPutAnInstanceInOurName() {
    Fr theirs = keyedWith(new UUID(2, 2)).draw(WORKFLOW, casting, random);

    assertThat(ours.includes(theirs, WORKFLOW, casting)).isFalse();
    assertThat(ours.includes(Fr.ONE.negate(), WORKFLOW, casting)).isFalse();
  }

  @Test
  void partnerCannotReuseOurSecretForOtherPartiesOrAnotherWorkflow() {
    assertThat(ours.includes(secret, WORKFLOW, withSupplier("3"))).isFalse();
    assertThat(ours.includes(secret, new UUID(0, 2), casting)).isFalse();
  }

  private static OwnSecrets keyedWith(UUID key) {
    return new OwnSecrets(name -> Sha256.uuid(key, name));
  }

  private static Casting withSupplier(String digit) {
    return new Casting(
        BUYER, Map.of("buyer", BUYER, "supplier", new Address("0x" + digit.repeat(40))), Map.of());
  }
}
