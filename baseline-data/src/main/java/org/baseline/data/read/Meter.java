package org.baseline.data.read;

import java.io.IOException;
import java.io.Reader;

/** Stops a parser that reads too far for one row, before the row can fill the memory. */
final class Meter extends Reader {
  private final Reader text;
  private final String hint;
  private long line = 1;
  private long taken;

  /** The hint names the likely cause. */
  Meter(Reader text, String hint) {
    this.text = text;
    this.hint = hint;
  }

  void beginRow(long at) {
    line = at;
    taken = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (taken > Limits.ROW_CHARACTERS) {
      throw Limits.rowTooLong(line, hint);
    }
    int count = text.read(buffer, offset, length);
    taken += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
