package org.baseline.zk.groth16;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.zk.Seeded;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Point;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class Groth16Test {
  private static final Seeded RANDOM = new Seeded(16);
  private static final PowerChain CHAIN = PowerChain.of(100, 3, 51_966);
  private static final PowerChain TWIN = PowerChain.of(100, 4, 51_966);
  private static final KeySet KEYS =
      SingleSetup.run(List.of(CHAIN.system(), TWIN.system()), RANDOM);
  private static final ProvingKey KEY = KEYS.keys().get(0);
  private static final ProvingKey TWIN_KEY = KEYS.keys().get(1);
  private static final VerifyingKey VERIFIER = KEY.verifyingKey();
  private static final Proof PROOF = prove(KEY, CHAIN);
  private static final List<Fr> INPUTS = CHAIN.publicInputs();

  @Test
  void honestProofVerifies() {
    assertThat(VERIFIER.verifies(PROOF, INPUTS)).isTrue();
  }

  @Test
  void twoProofsOfOneWitnessShareNoPoint() {
    Proof again = prove(KEY, CHAIN);

    assertThat(again.a()).isNotEqualTo(PROOF.a());
    assertThat(again.b()).isNotEqualTo(PROOF.b());
    assertThat(again.c()).isNotEqualTo(PROOF.c());
  }

  @Test
  void changedInputIsRefusedEvenWhereNoConstraintReadsIt() {
    assertThat(VERIFIER.verifies(PROOF, List.of(Fr.ONE, INPUTS.get(1)))).isFalse();
    assertThat(VERIFIER.verifies(PROOF, List.of(INPUTS.get(0), Fr.ONE))).isFalse();
  }

  @Test
  void missingOrExtraInputIsRefused() {
    assertThat(VERIFIER.verifies(PROOF, INPUTS.subList(0, 1))).isFalse();
    assertThat(VERIFIER.verifies(PROOF, List.of(INPUTS.get(0), INPUTS.get(1), Fr.ZERO))).isFalse();
  }

  @Test
  void proofWithAnyPointMovedIsRefused() {
    assertThat(
            List.of(
                new Proof(PROOF.a().add(G1.GROUP.generator()), PROOF.b(), PROOF.c()),
                new Proof(PROOF.a(), PROOF.b().add(G2.GROUP.generator()), PROOF.c()),
                new Proof(PROOF.a(), PROOF.b(), PROOF.c().add(G1.GROUP.generator()))))
        .noneMatch(moved -> VERIFIER.verifies(moved, INPUTS));
  }

  @Test
  void proofIsRefusedUnderAnotherCircuitsKey() {
    assertThat(TWIN_KEY.verifyingKey().verifies(PROOF, INPUTS)).isFalse();
  }

  @Test
  void witnessThatBreaksAConstraintGetsNoProof() {
    Witness notABit = CHAIN.witness().with(5, Fr.of(2));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> KEY.prove(CHAIN.system(), notABit, RANDOM))
        .withMessage("the witness breaks constraint 2");
  }

  @Test
  void keyOfAnotherCircuitGivesNoProof() {
    for (PowerChain other : List.of(TWIN, PowerChain.of(5, 3, 1))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> prove(KEY, other))
          .withMessage("the proving key belongs to another circuit");
    }
  }

  @Test
  void circuitsAroundTheEdgeOfADomainAreProved() {
    for (int links : List.of(11, 12, 13)) {
      PowerChain chain = PowerChain.of(links, 1, 0);
      ProvingKey key = SingleSetup.run(List.of(chain.system()), RANDOM).keys().getFirst();

      assertThat(key.h().size()).isEqualTo(links <= 12 ? 32 : 64);
      assertThat(key.verifyingKey().verifies(prove(key, chain), chain.publicInputs())).isTrue();
    }
  }

  @Test
  void circuitWithNoConstraintAndNoInputIsProved() {
    ConstraintSystem empty = ConstraintSystem.builder(0).build();
    ProvingKey key = SingleSetup.run(List.of(empty), RANDOM).keys().getFirst();
    Proof proof = key.prove(empty, Witness.of(List.of(Fr.ONE), 0), RANDOM);

    assertThat(key.verifyingKey().verifies(proof, List.of())).isTrue();
  }

  @Test
  void oneKeyProvesOnManyThreadsAtOnce() {
    List<PowerChain> chains =
        IntStream.range(0, 8).mapToObj(s -> PowerChain.of(100, 3, s)).toList();

    List<Proof> proofs = chains.parallelStream().map(chain -> prove(KEY, chain)).toList();

    assertThat(IntStream.range(0, 8))
        .allMatch(i -> VERIFIER.verifies(proofs.get(i), chains.get(i).publicInputs()));
  }

  @Test
  void batchAcrossTwoKeysVerifies() {
    assertThat(honestBatch().verifies(RANDOM)).isTrue();
  }

  @Test
  void oneFalseClaimFailsTheBatch() {
    assertThat(honestBatch().add(VERIFIER, PROOF, TWIN.publicInputs()).verifies(RANDOM)).isFalse();
    assertThat(honestBatch().add(VERIFIER, PROOF, List.of()).verifies(RANDOM)).isFalse();
  }

  @Test
  void twoErrorsThatCancelFailTheBatch() {
    Point<G1> error = G1.GROUP.generator();
    ProofBatch batch =
        new ProofBatch()
            .add(VERIFIER, new Proof(PROOF.a(), PROOF.b(), PROOF.c().add(error)), INPUTS)
            .add(VERIFIER, new Proof(PROOF.a(), PROOF.b(), PROOF.c().add(error.negate())), INPUTS);

    assertThat(batch.verifies(RANDOM)).isFalse();
  }

  @Test
  void proofsAndKeysSurviveStorage() {
    JsonMapper json = new JsonMapper();
    ProvingKey stored = ProvingKey.fromBytes(KEY.toBytes());

    assertThat(json.readValue(json.writeValueAsString(PROOF), Proof.class)).isEqualTo(PROOF);
    assertThat(VerifyingKey.fromBytes(VERIFIER.toBytes())).isEqualTo(VERIFIER);
    assertThat(VERIFIER.verifies(prove(stored, CHAIN), INPUTS)).isTrue();
    assertThat(PowersOfTau.fromBytes(KEYS.powers().toBytes()).toBytes())
        .isEqualTo(KEYS.powers().toBytes());
  }

  @Test
  void damagedBytesAreRefusedWithTheCause() {
    byte[] bytes = KEY.toBytes();

    assertKeyRefused(Arrays.copyOf(bytes, bytes.length - 1), "it is cut short");
    assertKeyRefused(Arrays.copyOf(bytes, bytes.length + 1), "there are bytes after the end");
    assertKeyRefused(VERIFIER.toBytes(), "the bytes are something else");
    assertKeyRefused(flipped(bytes, 1), "the scheme is not Groth16 on BLS12-381");
    assertKeyRefused(flipped(bytes, 2), "version 0 is unknown");
    assertKeyRefused(flipped(bytes, bytes.length - 20), "a G1 point is not on the curve");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Proof.fromHex("0xzz"))
        .withMessage("bad proof: it is not hex");
  }

  @Test
  void proofWithAnyByteChangedDoesNotDecode() {
    byte[] bytes = PROOF.toBytes();
    for (int at = 0; at < bytes.length; at++) {
      byte[] changed = flipped(bytes, at);
      assertThatIllegalArgumentException().isThrownBy(() -> Proof.fromBytes(changed));
    }
  }

  @Test
  void keyThatLetsAnyoneForgeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new VerifyingKey(
                    VERIFIER.alpha(),
                    VERIFIER.beta(),
                    VERIFIER.gamma(),
                    VERIFIER.gamma(),
                    VERIFIER.inputs()))
        .withMessageContaining("delta equals gamma");
  }

  @Test
  void evmEncodingSplitsEachCoordinateIntoTwoWords() {
    List<BigInteger> words = PROOF.evmWords();

    assertThat(words).hasSize(16);
    assertThat(words.get(6).shiftLeft(256).or(words.get(7)))
        .isEqualTo(PROOF.b().coordinates().get(1));
    assertThat(VERIFIER.evmBytes())
        .hasSize(128 + 3 * 256 + 3 * 128)
        .startsWith(VERIFIER.alpha().toEvmBytes())
        .endsWith(VERIFIER.inputs().get(2).toEvmBytes());
  }

  private static ProofBatch honestBatch() {
    ProofBatch batch = new ProofBatch();
    for (int copy = 0; copy < 20; copy++) {
      batch.add(VERIFIER, PROOF, INPUTS);
    }
    return batch.add(TWIN_KEY.verifyingKey(), prove(TWIN_KEY, TWIN), TWIN.publicInputs());
  }

  private static Proof prove(ProvingKey key, PowerChain chain) {
    return key.prove(chain.system(), chain.witness(), RANDOM);
  }

  private static byte[] flipped(byte[] bytes, int at) {
    byte[] changed = bytes.clone();
    changed[at] ^= 1;
    return changed;
  }

  private static void assertKeyRefused(byte[] bytes, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ProvingKey.fromBytes(bytes))
        .withMessage("bad proving key: " + cause);
  }
}
