package org.baseline.data.value;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Keys that look alike are one key, though their characters may differ. */
public final class KeyText {
  /** The joiners are not among them: they change how Persian and Indic words look. */
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\u00ad\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060\\u2066-\\u2069\\ufeff]");

  private static final Pattern SPACE = Pattern.compile("\\p{Zs}");
  private static final Pattern HYPHEN = Pattern.compile("[\\u2010\\u2011]");

  private KeyText() {}

  /** In Unicode's NFC, with ordinary spaces and hyphens, nothing invisible, and no space around. */
  public static String plain(String key) {
    if (isAscii(key)) {
      return key.strip();
    }
    String visible = INVISIBLE.matcher(key).replaceAll("");
    String ordinary = HYPHEN.matcher(SPACE.matcher(visible).replaceAll(" ")).replaceAll("-");
    return Normalizer.normalize(ordinary, Normalizer.Form.NFC).strip();
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7f) {
        return false;
      }
    }
    return true;
  }
}
