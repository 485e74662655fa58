package org.baseline.delivery.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** Names that any file system takes, and that lead nowhere else whatever a user wrote. */
final class FileNames {
  private static final Pattern TEMPORARY =
      Pattern.compile(
          "[.~].*|.*(~|\\.(tmp|temp|part|partial|filepart|crdownload|swp))",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  /** With two ids and a suffix, it stays within the usual 255. */
  private static final int MOST_BYTES = 160;

  private static final int LONGEST_PART = 40;

  private FileNames() {}

  /** Whether it is a name that programs write under, to rename the file when it is whole. */
  static boolean isTemporary(String name) {
    return TEMPORARY.matcher(name).matches();
  }

  /** A dropped file's name, as near as it can be kept. A long one loses its beginning. */
  static String kept(String name) {
    String kept = name.replaceAll("[\\p{Cc}\\p{Cs}/\\\\?\\x{FFFD}]", "_");
    while (kept.getBytes(UTF_8).length > MOST_BYTES) {
      kept = kept.substring(kept.offsetByCodePoints(0, 1));
    }
    return kept;
  }

  /** A record's own text, such as its number, as part of a name. */
  static String part(String text) {
    String part = text.replaceAll("[^A-Za-z0-9_-]", "_");
    return part.substring(0, Math.min(part.length(), LONGEST_PART));
  }

  /** Puts a mark before the extension, which programs go by. */
  static String marked(String name, String mark) {
    int dot = name.lastIndexOf('.');
    return dot < 1 ? name + "-" + mark : name.substring(0, dot) + "-" + mark + name.substring(dot);
  }
}
