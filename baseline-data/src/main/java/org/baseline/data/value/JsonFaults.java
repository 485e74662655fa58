package org.baseline.data.value;

import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;

/** Jackson's own messages name its settings, which a person cannot change. */
public final class JsonFaults {
  private static final Pattern SETTING =
      Pattern.compile(
          "(?s)(?:[:(,;] ?| )(?:enable|not recog|consider enabling|for (?:Array|Object) starting at|start marker at).*|\\n.*");

  private JsonFaults() {}

  /** What is wrong, without the advice and without the place. */
  public static String inPlainWords(JacksonException failure) {
    return SETTING.matcher(String.valueOf(failure.getOriginalMessage())).replaceFirst("").strip();
  }
}
