package org.baseline.delivery.notices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.Sha256;
import org.junit.jupiter.api.Test;

class WebhookIdsTest {
  private static final UUID SYSTEM = UUID.fromString("00000000-0000-4000-8000-000000000001");
  private static final UUID INSTANCE = UUID.fromString("00000000-0000-4000-8000-000000000002");

  @Test
  void ordinaryRecordKeepsTheIdOfTheFirstRelease() {
    assertThat(new WebhookIds(INSTANCE, 3, "0x0a", 0).agreed(SYSTEM))
        .isEqualTo(Sha256.uuid(SYSTEM, "00000000-0000-4000-8000-000000000002/3"));
  }

  @Test
  void everyCallAboutAPositionHasItsOwnIdEvenIfTheLoserComesBack() {
    var loser = new WebhookIds(INSTANCE, 3, "0x0a", 0);
    var winner = new WebhookIds(INSTANCE, 3, "0x0b", 1);
    var loserAgain = new WebhookIds(INSTANCE, 3, "0x0a", 2);

    assertThat(
            Stream.of(loser, winner, loserAgain)
                .flatMap(
                    ids ->
                        Stream.of(
                            ids.agreed(SYSTEM),
                            ids.overturned(SYSTEM),
                            ids.finalized(SYSTEM),
                            ids.corrected(SYSTEM))))
        .doesNotHaveDuplicates();
  }
}
