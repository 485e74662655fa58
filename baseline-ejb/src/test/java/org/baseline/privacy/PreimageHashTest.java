package org.baseline.privacy;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.poseidon.Poseidon;
import org.baseline.zk.r1cs.Witness;
import org.junit.jupiter.api.Test;

class PreimageHashTest {
  private static final Witness WITNESS = new PreimageHash(Fr.of(35)).witness();

  @Test
  void hashIsTheReferencePermutationAsDocumented() {
    Fr domain = Fr.of(new BigInteger(1, "preimage_hash".getBytes(US_ASCII)));
    List<Fr> state = List.of(domain, Fr.of(35), Fr.ZERO, Fr.ZERO, Fr.ZERO);

    assertThat(WITNESS.publicInputs()).containsExactly(Poseidon.X5_255_5.permute(state).getFirst());
  }

  @Test
  void noWireCanChangeAlone() {
    assertThat(PreimageHash.SYSTEM.isSatisfiedBy(WITNESS)).isTrue();
    assertThat(IntStream.range(1, WITNESS.wireCount()))
        .noneMatch(
            wire ->
                PreimageHash.SYSTEM.isSatisfiedBy(
                    WITNESS.with(wire, WITNESS.wire(wire).add(Fr.ONE))));
  }
}
