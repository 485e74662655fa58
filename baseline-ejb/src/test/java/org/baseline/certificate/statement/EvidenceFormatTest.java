package org.baseline.certificate.statement;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import org.baseline.certificate.exit.ExitCheck;
import org.baseline.certificate.exit.HolderDemand;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.KeyBytes;
import org.baseline.chain.contracts.ReceivableId;
import org.baseline.platform.Json;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.ECKeyPair;
import tools.jackson.databind.JsonNode;

/**
 * Banks keep these files and tokens, and run another release than the nodes do. If a test here
 * fails, do not change what it expects: keep version 1 working, and give the change a new number.
 */
class EvidenceFormatTest {
  private static final CheckedTerms TERMS = CheckedTerms.of(stored("terms.json"));
  private static final Ask QUESTION =
      new Ask(
          "steps.invoice.total >= 100 && ledger.open['INV-1'] > 0 && !has(steps.payment)"
              + " && now > time(steps.invoice)",
          "First Bank",
          Instant.parse("2027-02-01T09:00:00Z"),
          TERMS.chain(),
          Fr.ONE,
          2);

  @Test
  void exitProofThatANodeWroteStillHolds() {
    Verdict verdict =
        ExitCheck.of(stored("exit-proof.json"), TERMS).verdict(null, new HolderDemand.None());

    assertThat(verdict.lines())
        .contains("    fields      {\"invoice_number\":\"INV-1\",\"total\":136.85}");
  }

  @Test
  void requestKeepsItsCircuitAndItsChallenge() {
    var request =
        new Request(QUESTION, Fr.of(2), KeyBytes.of(new byte[3]), KeyBytes.of(new byte[4]));

    assertThat(
            List.of(
                QUESTION.compiledFor(TERMS.circuits()).system().digest(),
                request.challenge().toHex()))
        .containsExactly(
            "a96027a2a2e4e9b6a218f4bee476f55207ac50b3d3380859036e2d94c01543cf",
            "0x156878bf909f0b469872ad3a842f9814ece46c047716af0712a506d2b282de1e");
  }

  /** With another id, each receivable could be minted again. */
  @Test
  void receivableKeepsItsId() {
    BigInteger proposer = ECKeyPair.create(BigInteger.TEN).getPublicKey();

    assertThat(ReceivableId.of(proposer, Fr.of(7), Fr.of(8)).issuer().hex())
        .isEqualTo("0xd6f5bd103ea759a88c2e417b3770824dca054bfc");
  }

  private static JsonNode stored(String name) {
    return Json.MAPPER.readTree(EvidenceFormatTest.class.getResourceAsStream("/format-2/" + name));
  }
}
