package org.baseline.data.read;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;

/** What comes of reading a whole file in one encoding. */
final class Decoding {
  /** A noncharacter, since text that was damaged earlier may hold U+FFFD in its own right. */
  private static final char INVALID = '\uFFFF';

  /** Signs in Windows-1252 that are letters in its Central European sibling. */
  private static final String NOT_IN_WORDS = "\u00a3\u00a5\u00af\u00b3\u00b9\u00bc\u00be\u00bf";

  private static final int LONGEST_ACCENTED_RUN = 3;

  private long line = 1;
  private long badLine;
  private long invalid;
  private long beyondAscii;
  private int run;
  private boolean foreign;
  private char previous;
  private char beforePrevious;

  private Decoding() {}

  static Decoding of(Path path, Charset charset) throws IOException {
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(INVALID));
    var decoding = new Decoding();
    try (Reader reader = new InputStreamReader(Files.newInputStream(path), decoder)) {
      char[] text = new char[1 << 14];
      for (int count = reader.read(text); count >= 0; count = reader.read(text)) {
        for (int i = 0; i < count; i++) {
          decoding.take(text[i]);
        }
      }
    }
    return decoding;
  }

  /** The first line with a byte that is not valid, or 0. */
  long badLine() {
    return badLine;
  }

  /** A code page next to never spells valid UTF-8, so such a file is UTF-8 with damage. */
  boolean mostlyValid() {
    return beyondAscii >= invalid;
  }

  /** Cyrillic, Greek and Asian text comes out of Windows-1252 as long runs of accented letters. */
  boolean looksWestern() {
    return invalid == 0 && !foreign;
  }

  private void take(char next) {
    if (next == '\r' || (next == '\n' && previous != '\r')) {
      line++;
    }
    if (next == INVALID) {
      badLine = invalid++ == 0 ? line : badLine;
    } else if (next > 0x7f) {
      beyondAscii++;
    }
    run = next > 0x7f && next != '\u00a0' ? run + 1 : 0;
    foreign |=
        run > LONGEST_ACCENTED_RUN
            || (previous > 0x7f
                && NOT_IN_WORDS.indexOf(previous) >= 0
                && Character.isLetter(next)
                && (previous != '\u00bf' || Character.isLetter(beforePrevious)));
    beforePrevious = previous;
    previous = next;
  }
}
