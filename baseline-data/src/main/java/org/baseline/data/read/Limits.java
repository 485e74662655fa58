package org.baseline.data.read;

/** What a file may not exceed. These bound the memory that reading takes, whatever the file. */
public final class Limits {
  public static final long FILE_BYTES = 512L << 20;
  public static final int ROW_CHARACTERS = 4 << 20;
  static final int NESTING = 32;
  static final int COLUMNS = 5000;

  private Limits() {}

  public static String mebibytes(long bytes) {
    return (bytes >> 20) + " MiB";
  }

  static Unreadable rowTooLong(long line, String hint) {
    return Unreadable.at(line, "a row has more than " + ROW_CHARACTERS + " characters; " + hint);
  }

  static Unreadable tooDeep(long line) {
    return Unreadable.at(line, "the data is nested deeper than " + NESTING + " levels");
  }

  static Unreadable tooWide(long line) {
    return Unreadable.at(line, "there are more than " + COLUMNS + " columns");
  }
}
