package org.baseline.zk.circom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.baseline.zk.circom.Sample.SMALL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.baseline.zk.Seeded;
import org.baseline.zk.curve.G1;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class CircomFilesTest {
  private final Seeded random = new Seeded(2);

  @ParameterizedTest
  @EnumSource
  void weVerifyTheProofOfSnarkjsAndNotForAnotherInput(Sample sample) {
    Proof proof = SnarkjsJson.readProof(sample.json("proof"));

    assertThat(sample.verifyingKey().verifies(proof, sample.publicInputs())).isTrue();
    assertThat(sample.verifyingKey().verifies(proof, List.of(Fr.ONE))).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void weProveWithTheKeyOfSnarkjsFromEitherFormOfTheCircuit(Sample sample) {
    Zkey zkey = Zkey.fromBytes(sample.bytes("zkey"));
    ConstraintSystem system = R1csFile.read(sample.bytes("r1cs"));

    assertThat(
            List.of(
                zkey.prove(sample.witness(), random),
                zkey.key().prove(system, sample.witness(), random)))
        .allMatch(proof -> sample.verifyingKey().verifies(proof, sample.publicInputs()));
  }

  @Test
  void wrongWitnessGetsNoProof() {
    Zkey zkey = Zkey.fromBytes(SMALL.bytes("zkey"));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> zkey.prove(SMALL.witness().with(1, Fr.ONE), random))
        .withMessage("the witness does not satisfy the key's circuit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> zkey.prove(Witness.of(List.of(Fr.ONE, Fr.ONE), 1), random))
        .withMessage("the witness has 2 wires and the circuit 35");
  }

  @Test
  void whatWeReadWeWriteAgain() {
    ConstraintSystem system = R1csFile.read(SMALL.bytes("r1cs"));
    Zkey rewritten = Zkey.fromBytes(Zkey.fromBytes(SMALL.bytes("zkey")).toBytes());

    assertThat(R1csFile.read(R1csFile.write(system)).digest()).isEqualTo(system.digest());
    assertThat(WtnsFile.write(SMALL.witness())).isEqualTo(SMALL.bytes("wtns"));
    assertThat(
            SMALL
                .verifyingKey()
                .verifies(rewritten.prove(SMALL.witness(), random), SMALL.publicInputs()))
        .isTrue();
    assertThat((Object) SnarkjsJson.write(SnarkjsJson.readProof(SMALL.json("proof"))))
        .isEqualTo(SMALL.json("proof"));
    assertThat((Object) SnarkjsJson.write(rewritten.key().verifyingKey()))
        .isEqualTo(((ObjectNode) SMALL.json("vkey")).without("vk_alphabeta_12"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r1cs", "wtns", "zkey"})
  void fileCutAnywhereIsRefused(String kind) {
    byte[] file = SMALL.bytes(kind);
    for (int length = 0; length < file.length; length += 1 + length / 8) {
      assertRefused(kind, Arrays.copyOf(file, length), "bad ." + kind + " file: it is cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"r1cs", "wtns", "zkey"})
  void fileOfAnotherCurveVersionOrKindIsRefused(String kind) {
    byte[] file = SMALL.bytes(kind);

    assertRefused(kind, with(file, primeAt(file), 3), "the curve is not BLS12-381");
    assertRefused(kind, with(file, 4, 9), "version 9 is unknown");
    assertRefused(kind, SMALL.bytes("circom"), "it does not start with");
  }

  @Test
  void fileOfVeryManySectionsIsRefusedBeforeTheyAreRead() {
    assertRefused("wtns", with(SMALL.bytes("wtns"), 8, 65), "more than 64 sections");
  }

  @Test
  void keyThatWouldNotHideTheWitnessIsRefused() {
    ProvingKey key = Zkey.fromBytes(SMALL.bytes("zkey")).key();

    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new ProvingKey(
                    key.verifyingKey(),
                    key.beta1(),
                    G1.GROUP.infinity(),
                    key.a(),
                    key.b1(),
                    key.b2(),
                    key.privateWires(),
                    key.h()))
        .withMessageContaining("delta");
  }

  @Test
  void plonkKeyIsRefused() {
    assertRefused("zkey", with(SMALL.bytes("zkey"), 24, 2), "its protocol is not Groth16");
  }

  @ParameterizedTest
  @ValueSource(strings = {"r1cs", "wtns", "zkey"})
  void hugeCountInAHeaderIsRefusedLikeAnyOtherDamage(String kind) {
    byte[] file = SMALL.bytes(kind);
    int counts = primeAt(file) + Fr.BYTES;
    for (int topByte : List.of(11, 19, 23, counts + 3)) {
      for (int value : List.of(0x7f, 0xff)) {
        assertThat(catchThrowable(() -> reader(kind).accept(with(file, topByte, value))))
            .isInstanceOf(IllegalArgumentException.class)
            .hasMessageStartingWith("bad ." + kind + " file");
      }
    }
  }

  @Test
  void badJsonIsRefusedWithItsField() {
    assertProofRefused(proof -> proof.put("curve", "bn128"), "curve must be bls12381");
    assertProofRefused(proof -> proof.put("protocol", "plonk"), "protocol must be groth16");
    assertProofRefused(proof -> proof.remove("pi_c"), "pi_c: an array is expected");
    assertProofRefused(proof -> proof.withArray("pi_b").remove(2), "pi_b: a point is [x, y, 1]");
    assertProofRefused(
        proof -> proof.withArray("pi_a").set(0, "5"), "pi_a: a G1 point is not on the curve");
    assertProofRefused(
        proof -> proof.withArray("pi_a").set(0, -5),
        "pi_a: a number is a string of decimal digits");
  }

  @Test
  void publicInputThatWrapsAroundTheFieldIsRefused() {
    String alias = SMALL.publicInputs().getFirst().toBigInteger().add(Fr.MODULUS).toString();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> SnarkjsJson.readPublicInputs(SnarkjsJson.write(List.of()).add(alias)))
        .withMessageContaining("outside the field");
  }

  private static void assertProofRefused(Consumer<ObjectNode> change, String message) {
    ObjectNode proof = (ObjectNode) SMALL.json("proof");
    change.accept(proof);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> SnarkjsJson.readProof(proof))
        .withMessage(message);
  }

  private static void assertRefused(String kind, byte[] file, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> reader(kind).accept(file))
        .withMessageContaining(cause);
  }

  private static Consumer<byte[]> reader(String kind) {
    return switch (kind) {
      case "r1cs" -> R1csFile::read;
      case "wtns" -> file -> WtnsFile.read(file, 1);
      default -> Zkey::fromBytes;
    };
  }

  private static int primeAt(byte[] file) {
    byte[] prime = SectionWriter.littleEndian(Fr.MODULUS);
    int at = 0;
    while (!Arrays.equals(file, at, at + prime.length, prime, 0, prime.length)) {
      at++;
    }
    return at;
  }

  private static byte[] with(byte[] file, int at, int value) {
    byte[] changed = file.clone();
    changed[at] = (byte) value;
    return changed;
  }
}
