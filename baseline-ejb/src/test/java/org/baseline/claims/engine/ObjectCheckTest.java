package org.baseline.claims.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.chain.contracts.RootContract;
import org.baseline.claims.attestation.Anchoring;
import org.baseline.claims.attestation.Attestation;
import org.baseline.claims.attestation.Batch;
import org.baseline.claims.attestation.Signatures;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Hashes;
import org.baseline.claims.model.Finding;
import org.baseline.claims.model.VerificationObject;
import org.baseline.platform.Fuzzer;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.vault.OrganizationKeys;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.web3j.utils.Numeric;
import tools.jackson.databind.JsonNode;

class ObjectCheckTest {
  private static Finding finding;
  private static Attestation attestation;
  private static Attestation contest;

  @BeforeAll
  static void evaluateAndSign() throws IOException, GeneralSecurityException {
    finding = ExampleChain.evaluate().finding();
    attestation = signed(null, null);
    contest = signed(Hashes.ZERO, "it is no token");
  }

  @Test
  void untouchedObjectPasses() {
    assertThat(ObjectCheck.of(file(attestation)).summary())
        .contains("Holds: true (VERIFIED)", "Attested by " + attestation.organization());
    assertThat(ObjectCheck.of(file(attestation, contest)).isContested()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /claim                         | statement        | "More."      | its claim does not have the id
          /claim/parameters              | atLeast          | "2"          | its claim does not have the id
          /result                        | holds            | false        | its content does not have the id
          /result/measurements           | balance          | "1001"       | its content does not have the id
          /result                        | confidence       | 1e-9         | not a well-formed
          /result                        | confidence       | 1e500000000  | not a well-formed
          /result                        | confidence       | 1e2147483639 | not a well-formed
          /result                        | qualification    | "VERIFIED"   | does not follow
          /attestations                  | count            | 2            | does not follow
          /attestations                  | contests         | []           | does not follow
          /attestations/signatures/0     | replayedAt       | "2001-01-01T00:00:00Z" | signature
          /attestations/signatures/0     | organization     | "0x0000000000000000000000000000000000000001" | signature
          /attestations/signatures/0     | sig              | "0x"         | signature
          /attestations/contests/0       | reason           | "no reason"  | signature
          /baselineChain/inclusionProof  | leafIndex        | 0            | inclusion proof
          /baselineChain/inclusionProof  | siblings         | []           | inclusion proof
          /baselineChain                 | inclusionProof   | null         | inclusion proof
          /engine                        | version          | null         | missing
          """)
  void alteredObjectFails(String place, String field, String value, String complaint) {
    JsonNode file = file(attestation, contest);
    file.at(place).asObject().set(field, Json.tree(value));

    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(() -> ObjectCheck.of(file))
        .withMessageContaining(complaint);
  }

  @Test
  void signatureCountsOnceAndOnlyForWhatItSays() {
    JsonNode turned = file(contest);
    turned.at("/attestations/contests/0").asObject().putNull("replayedVoId").putNull("reason");
    JsonNode swapped = file(attestation);
    swapped.at("/attestations/signatures/0").asObject().put("sig", contest.sig());

    assertThatThrownBy(() -> ObjectCheck.of(turned)).hasMessageContaining("signature");
    assertThatThrownBy(() -> ObjectCheck.of(swapped)).hasMessageContaining("signature");
    assertThatThrownBy(() -> ObjectCheck.of(file(attestation, attestation)))
        .hasMessageContaining("twice");
  }

  @TestFactory
  DynamicTest damagedObjectIsRefusedOrStillHolds() {
    return Fuzzer.fuzzJson(
        "verification object",
        file(attestation, contest),
        file -> ObjectCheck.of(file).summary(),
        Refusal.class);
  }

  @Test
  void everyLeafOfAFullBatchHasItsOwnProof() {
    List<String> ids =
        IntStream.range(0, Batch.CAPACITY)
            .mapToObj(i -> new CanonicalEncoding().u32(i).id())
            .toList();
    var batch = new Batch(ids);

    for (int i = 0; i < ids.size(); i++) {
      assertThat(Batch.proves(batch.proof(i), ids.get(i))).isTrue();
      assertThat(Batch.proves(batch.proof(i), ids.get(i ^ 1))).isFalse();
    }
  }

  private static JsonNode file(Attestation... verdicts) {
    Anchoring anchoring =
        Anchoring.atFirst(null)
            .batched(new Batch(List.of(finding.claim().claimId(), finding.voId())).proof(1))
            .anchored(31337, RootContract.ADDRESS, 9, Hashes.ZERO, Instant.EPOCH);
    var times = new VerificationObject.Timestamps(Instant.EPOCH, Instant.EPOCH);
    return Json.tree(
        Json.write(VerificationObject.of(finding, List.of(verdicts), anchoring, times)));
  }

  /** By the JDK's Ed25519, where the node has Bouncy Castle's. */
  private static Attestation signed(@Nullable String replayedVoId, @Nullable String reason)
      throws GeneralSecurityException {
    KeyPair key = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    byte[] encoded = key.getPublic().getEncoded();
    String validatorId =
        Numeric.toHexString(Arrays.copyOfRange(encoded, encoded.length - 32, encoded.length));
    CanonicalEncoding message =
        Signatures.message(finding.voId(), validatorId, Instant.EPOCH, replayedVoId, reason);
    Signature signer = Signature.getInstance("Ed25519");
    signer.initSign(key.getPrivate());
    signer.update(message.bytes());
    OrganizationKeys organization = OrganizationKeys.generate();
    return new Attestation(
        message.id(),
        finding.voId(),
        validatorId,
        organization.address(),
        "Validator",
        Signatures.endorse(validatorId, organization.identity()),
        "1.0.0",
        finding.methodVersions(),
        Instant.EPOCH,
        1,
        replayedVoId,
        reason,
        Numeric.toHexString(signer.sign()));
  }
}
