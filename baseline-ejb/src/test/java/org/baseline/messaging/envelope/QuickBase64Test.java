package org.baseline.messaging.envelope;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.util.Base64URL;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickBase64Test {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 3000, 3001, 3002})
  void writesAndReadsAsNimbusDoes(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    Base64URL nimbus = Base64URL.encode(bytes);

    assertThat(new QuickBase64(bytes)).hasToString(nimbus.toString());
    assertThat(new QuickBase64(nimbus).decode()).isEqualTo(bytes);
  }
}
