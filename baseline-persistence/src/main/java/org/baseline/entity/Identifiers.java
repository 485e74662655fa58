package org.baseline.entity;

import java.util.regex.Pattern;
import org.baseline.platform.Refusal;

/** The ids that users choose. They stand in URLs as one segment, and in indexes. */
final class Identifiers {
  private static final int LONGEST = 255;
  private static final Pattern FORM = Pattern.compile("(?!\\.\\.?$)[^/\\\\\\p{Cntrl}\\p{Cs}]+");

  private Identifiers() {}

  static boolean isValid(String id) {
    return id.length() <= LONGEST && !id.isBlank() && FORM.matcher(id).matches();
  }

  static String require(String field, String id) {
    if (!isValid(id)) {
      throw Refusal.invalid(
          field,
          field
              + " must have from 1 to "
              + LONGEST
              + " characters, and no slash, backslash or control character");
    }
    return id;
  }
}
