package org.baseline.zk.circom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.baseline.zk.Seeded;
import org.baseline.zk.ceremony.Contributor;
import org.baseline.zk.ceremony.LagrangeBasis;
import org.baseline.zk.ceremony.PhaseOne;
import org.baseline.zk.ceremony.PhaseTwo;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.PowerChain;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The small file is from snarkjs's "powersoftau new bls12-381 5" and one contribution. */
class PtauFileTest {
  private static final Seeded RANDOM = new Seeded(5);

  @Test
  void keysMadeOnSnarkjsPowersVerifyAndProve() {
    var buyer = new Contributor("buyer", hash -> hash);
    PowerChain chain = PowerChain.of(4, 3, 5);
    List<ConstraintSystem> systems = List.of(chain.system());
    PhaseOne first = PhaseOne.from("group", PtauFile.read(Sample.SMALL.bytes("ptau")));

    PhaseTwo second =
        PhaseTwo.draft(
            "keys", first, systems, size -> LagrangeBasis.of(first.powers(), size), buyer, RANDOM);

    second.verify("group", "keys", systems, (_, hash, signature) -> hash.equals(signature), RANDOM);
    ProvingKey key = second.keys().getFirst();
    Proof proof = key.prove(chain.system(), chain.witness(), RANDOM);
    assertThat(key.verifyingKey().verifies(proof, chain.publicInputs())).isTrue();
  }

  @Test
  void preparedFileHoldsThePowersBehindItsKey() throws IOException {
    byte[] file = Files.readAllBytes(Sample.CHAIN.file("zkey").resolveSibling("pot12.ptau"));

    PowersOfTau powers = PtauFile.read(file);

    KeyAudit.check(powers, List.of(), List.of(), RANDOM);
    assertThat(powers.size()).isEqualTo(4096);
    assertThat(powers.alphaTau().get(0)).isEqualTo(Sample.CHAIN.verifyingKey().alpha());
  }

  @ParameterizedTest
  @CsvSource({
    "0, does not start with",
    "28, not BLS12-381",
    "76, bytes after the end",
    "77, too many",
    "100, not on the curve"
  })
  void damagedFileIsRefusedWithTheCause(int at, String cause) {
    byte[] file = Sample.SMALL.bytes("ptau");
    file[at] ^= 1;

    assertThatIllegalArgumentException()
        .isThrownBy(() -> PtauFile.read(file))
        .withMessageContaining(cause);
  }
}
