package org.baseline.identity;

import java.util.Locale;
import org.baseline.platform.Setting;

/** Who may make an account on this node. */
enum Signup {
  INVITATION,
  OPEN;

  static Signup configured() {
    return Setting.SIGNUP.as("invitation or open", text -> valueOf(text.toUpperCase(Locale.ROOT)));
  }
}
