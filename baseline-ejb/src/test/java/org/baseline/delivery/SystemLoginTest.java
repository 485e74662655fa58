package org.baseline.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;

class SystemLoginTest {
  @Test
  void loginThatTheFirstReleaseSealedIsReadAsNameAndPassword() {
    SystemLogin login = Json.read("{\"authorization\": \"Basic YW5uOnM6w6k=\"}", SystemLogin.class);

    assertThat(login).isEqualTo(SystemLogin.basic("ann", "s:é"));
    assertThat(login.password()).contains(new SystemLogin.Password("ann", "s:é"));
  }

  @Test
  void keyIsStoredWholeAndNeverPrinted() {
    SystemLogin login = SystemLogin.byKey("ann", "the key", "the phrase");

    assertThat(Json.read(Json.write(login), SystemLogin.class)).isEqualTo(login);
    assertThat(login + " " + login.key()).isEqualTo("key ann");
  }
}
