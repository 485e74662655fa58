package org.baseline.zk.poseidon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;

/** The vectors are those of the Poseidon authors' reference implementation. */
class PoseidonTest {
  @Test
  void widthThreeGivesTheReferenceVector() {
    assertThat(permutedCounting(Poseidon.X5_255_3))
        .containsExactly(
            "0x28ce19420fc246a05553ad1e8c98f5c9d67166be2c18e9e4cb4b4e317dd2a78a",
            "0x51f3e312c95343a896cfd8945ea82ba956c1118ce9b9859b6ea56637b4b1ddc4",
            "0x3b2b69139b235626a0bfb56c9527ae66a7bf486ad8c11c14d1da0c69bbe0f79a");
  }

  @Test
  void widthFiveGivesTheReferenceVector() {
    assertThat(permutedCounting(Poseidon.X5_255_5))
        .containsExactly(
            "0x2a918b9c9f9bd7bb509331c81e297b5707f6fc7393dcee1b13901a0b22202e18",
            "0x65ebf8671739eeb11fb217f2d5c5bf4a0c3f210e3f3cd3b08b5db75675d797f7",
            "0x2cc176fc26bc70737a696a9dfd1b636ce360ee76926d182390cdb7459cf585ce",
            "0x4dc4e29d283afd2a491fe6aef122b9a968e74eff05341f3cc23fda1781dcb566",
            "0x03ff622da276830b9451b88b85e6184fd6ae15c8ab3ee25a5667be8592cce3b1");
  }

  private static List<String> permutedCounting(Poseidon poseidon) {
    List<Fr> counting = LongStream.range(0, poseidon.width()).mapToObj(Fr::of).toList();
    return poseidon.permute(counting).stream().map(Fr::toHex).toList();
  }
}
