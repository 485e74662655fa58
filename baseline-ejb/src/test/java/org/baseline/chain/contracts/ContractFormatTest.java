package org.baseline.chain.contracts;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import org.baseline.platform.FormatOne;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.VerifyingKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.web3j.crypto.Hash;
import org.web3j.utils.Numeric;

/**
 * Nodes find each other, and check a Shield, by an address that is a hash of the contract's code. A
 * change to a source, to solc or to OpenZeppelin may move it: put new code in a new contract.
 */
class ContractFormatTest {
  @ParameterizedTest
  @CsvSource({
    "OrgRegistry, 61e62a1a737a8d54bcba89919f12dbd2f9a8c6dc85607198cc037591db991658",
    "ProcessShield, d6cf6f4e81256e29226243584e4433e3839fb3ffd8bc0cf9939bbf90bc6d9b07",
    "Receivables, 2acc9f5ad409b64902ab14bd9146de6bc8d5f6344724681ec5d40d676d97bfad",
    "RootRegistry, c89bd8db002e68cd546da7c1dd7154f99c4881f5777fb125952c3cf47b97996d",
    "Shield, 8cd8c03ee6ff8eea733521e71ea715d071039a2ad328fe5619e99bd34058019f",
    "Verifier, 85d288c719c1209962251d304ca245b1b4ab79a5f51da32f93daae272623fb1c"
  })
  void bytecodeNeverChanges(String contract, String sha256) {
    byte[] hex = Creation.of(contract).code().getBytes(US_ASCII);

    assertThat(Numeric.toHexStringNoPrefix(Hash.sha256(hex))).as(contract).isEqualTo(sha256);
  }

  @Test
  void registriesStayAtTheirAddresses() {
    assertThat(RegistryContract.SHARED.address().hex())
        .isEqualTo("0xc5704f82f06760b772c710c7ba255ae76d5bbb9b");
    assertThat(RootContract.ADDRESS.hex()).isEqualTo("0xcce548d3d8994a93be0e2624631f31b96b69658b");
    assertThat(ReceivablesContract.ADDRESS.hex())
        .isEqualTo("0x6f6b7984bf915d5f62d4f365bca821510d6b5629");
  }

  @Test
  void shieldOfAReleasedKeyStaysAtItsAddress() {
    assertThat(ShieldContract.addressFor(List.of(releasedKey())).hex())
        .isEqualTo("0x3fea92ee8f4203b160241e344d34b8d46106b922");
  }

  @Test
  void shieldOfTheSameTermsStaysAtItsAddress() {
    var terms =
        new ShieldTerms(Collections.nCopies(3, releasedKey()), "ab".repeat(32), Duration.ofDays(1));

    assertThat(ShieldContract.addressFor(terms).hex())
        .isEqualTo("0x6c9fcf03678af6840ed9833a7553438b98482c60");
  }

  @Test
  void trailIsSha256WithoutItsLastByte() {
    assertThat(Transition.trailAfter(Fr.ONE, Fr.of(2)).toHex())
        .isEqualTo("0x00d6ba9329f8932c12192b37849f772104d20048f76434a3290512d9d814e411");
  }

  private static VerifyingKey releasedKey() {
    String key = FormatOne.json("certificate.json").at("/workflow/verifying_keys/0").asString();
    return VerifyingKey.fromBytes(Base64.getDecoder().decode(key));
  }
}
