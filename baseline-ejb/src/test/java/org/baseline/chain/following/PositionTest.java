package org.baseline.chain.following;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.web3j.protocol.core.methods.response.Log;

class PositionTest {
  private static final long TIP = 20;
  private static final TrackedShield SHIELD = new TrackedShield();
  private static final List<Finding> NOTHING = List.of(new Finding.Scanned(SHIELD, TIP, List.of()));

  private final Position withALeafInBlock18 =
      new Position(Optional.empty(), List.of(SHIELD), Optional.of(18L));

  @Test
  void emptyBlocksMatterOnlyOnceTheyMakeALeafFinal() {
    assertThat(withALeafInBlock18.isChangedBy(NOTHING, TIP, 17)).isFalse();
    assertThat(withALeafInBlock18.isChangedBy(NOTHING, TIP, 18)).isTrue();
  }

  @Test
  void leavesAShortRangeAndANewShieldAreAlwaysStored() {
    List<Finding> news =
        List.of(
            new Finding.Scanned(SHIELD, TIP, List.of(new Log())),
            new Finding.Scanned(SHIELD, TIP - 1, List.of()),
            new Finding.Located(SHIELD, 32, 5));

    assertThat(news).allMatch(finding -> withALeafInBlock18.isChangedBy(List.of(finding), TIP, 0));
  }
}
