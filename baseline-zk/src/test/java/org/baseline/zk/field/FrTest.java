package org.baseline.zk.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.baseline.zk.field.Fr.MODULUS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class FrTest {
  private static final List<BigInteger> VALUES = awkwardAndRandomValues();

  @Test
  void arithmeticAgreesWithBigInteger() {
    for (BigInteger x : VALUES) {
      for (BigInteger y : VALUES) {
        assertThat(
                List.of(
                    Fr.of(x).add(Fr.of(y)),
                    Fr.of(x).subtract(Fr.of(y)),
                    Fr.of(x).multiply(Fr.of(y))))
            .containsExactly(
                Fr.reduce(x.add(y)), Fr.reduce(x.subtract(y)), Fr.reduce(x.multiply(y)));
      }
    }
  }

  @Test
  void inverseAgreesWithBigIntegerAndZeroHasNone() {
    assertThat(VALUES)
        .filteredOn(x -> x.signum() != 0)
        .allMatch(x -> Fr.of(x).inverse().toBigInteger().equals(x.modInverse(MODULUS)));
    assertThatExceptionOfType(ArithmeticException.class).isThrownBy(Fr.ZERO::inverse);
  }

  @Test
  void negativeLongIsItsResidue() {
    assertThat(List.of(-1L, Long.MIN_VALUE, Long.MAX_VALUE))
        .allMatch(x -> Fr.of(x).toBigInteger().equals(BigInteger.valueOf(x).mod(MODULUS)));
  }

  @Test
  void everyEncodingComesBack() {
    JsonMapper json = new JsonMapper();
    for (BigInteger x : VALUES) {
      Fr element = Fr.of(x);
      assertThat(element.toBigInteger()).isEqualTo(x);
      assertThat(Fr.fromBytes(element.toBytes())).isEqualTo(element);
      assertThat(json.writeValueAsString(element)).isEqualTo("\"0x%064x\"", x);
      assertThat(json.readValue(json.writeValueAsString(element), Fr.class)).isEqualTo(element);
    }
  }

  @Test
  void theModulusItselfIsRefusedInEveryEncoding() {
    byte[] littleEndian = FrVector.of(List.of(Fr.of(-1))).toLittleEndian();
    littleEndian[0]++;

    assertThatIllegalArgumentException().isThrownBy(() -> Fr.of(MODULUS));
    assertThatIllegalArgumentException().isThrownBy(() -> Fr.fromBytes(MODULUS.toByteArray()));
    assertThatIllegalArgumentException().isThrownBy(() -> FrVector.fromLittleEndian(littleEndian));
  }

  @Test
  void malformedElementsAreRefused() {
    byte[] allOnes = HexFormat.of().parseHex("ff".repeat(32));

    assertThatIllegalArgumentException().isThrownBy(() -> Fr.of(BigInteger.valueOf(-1)));
    assertThatIllegalArgumentException().isThrownBy(() -> Fr.fromBytes(allOnes));
    assertThatIllegalArgumentException().isThrownBy(() -> Fr.fromBytes(new byte[31]));
    assertThatIllegalArgumentException().isThrownBy(() -> Fr.fromHex("0x01"));
  }

  /** Carries go wrong at the edges of limbs, both as written and in Montgomery form. */
  private static List<BigInteger> awkwardAndRandomValues() {
    BigInteger fromMontgomery = BigInteger.ONE.shiftLeft(256).modInverse(MODULUS);
    List<BigInteger> values = new ArrayList<>();
    for (int bit : List.of(0, 63, 64, 127, 128, 191, 192, 254)) {
      BigInteger power = BigInteger.ONE.shiftLeft(bit);
      for (BigInteger edge :
          List.of(power, power.subtract(BigInteger.ONE), MODULUS.subtract(power))) {
        values.add(edge);
        values.add(edge.multiply(fromMontgomery).mod(MODULUS));
      }
    }
    Random random = new Random(381);
    while (values.size() < 100) {
      values.add(new BigInteger(320, random).mod(MODULUS));
    }
    return values;
  }
}
