package org.baseline.styles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.baseline.platform.Refused;
import org.junit.jupiter.api.Test;

class TrialTest {
  @Test
  void settingWithNoItemsHasNoValue() {
    assertThat(new Trial("number", List.of(), null, null).value().isNull()).isTrue();
  }

  @Test
  void unknownKindIsRefusedByName() {
    Refused.by(new Trial("smell", List.of(), null, null)::value).assertInvalid("kind", "one of");
  }
}
