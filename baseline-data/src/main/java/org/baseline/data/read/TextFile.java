package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of text in a known encoding, every byte of which is valid in it. */
record TextFile(Path path, Charset charset) {
  static final String GUESSED =
      "the file is not UTF-8, and was read with the encoding Windows-1252";

  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int SAMPLE = 1 << 16;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** The mark of UTF-32LE begins with that of UTF-16LE, so it comes first. */
  private static final List<Charset> UNICODE =
      List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE);

  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([\\w.:-]+)");

  /** The encoding is the file's own mark, else the option, else what the bytes allow. */
  static TextFile open(Path path, byte[] head, ReadOptions options, Notes notes)
      throws IOException {
    Optional<Charset> known =
        marked(head).or(options::charset).or(() -> wide(head)).or(() -> declared(head));
    Charset charset = known.orElse(UTF_8);
    Decoding decoding = Decoding.of(path, charset);
    if (decoding.badLine() == 0) {
      return new TextFile(path, charset);
    }
    String complaint = "a byte is not valid in " + charset;
    if (known.isPresent() || decoding.mostlyValid()) {
      throw Unreadable.at(
          decoding.badLine(), complaint + ", the file's encoding; save it again as UTF-8");
    }
    if (!Decoding.of(path, WINDOWS_1252).looksWestern()) {
      throw Unreadable.at(
          decoding.badLine(),
          complaint + ", and the text is not Western European; set the encoding");
    }
    notes.add(GUESSED);
    return new TextFile(path, WINDOWS_1252);
  }

  static Charset charsetNamed(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException _) {
      throw new Unreadable("there is no encoding called " + name);
    }
  }

  /** Begins after the byte-order mark. */
  BufferedReader reader() throws IOException {
    InputStream bytes = Files.newInputStream(path);
    var reader = new BufferedReader(new InputStreamReader(bytes, charset));
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  /** Enough of the text to tell its layout. */
  String beginning() throws IOException {
    try (Reader reader = reader()) {
      char[] text = new char[SAMPLE];
      return new String(text, 0, Math.max(0, reader.read(text)));
    }
  }

  private static Optional<Charset> marked(byte[] head) {
    return UNICODE.stream()
        .filter(
            charset -> {
              byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
              return Arrays.equals(mark, Arrays.copyOf(head, Math.min(head.length, mark.length)));
            })
        .findFirst();
  }

  /** Without a mark, UTF-16 shows by the zero beside each ASCII character. */
  private static Optional<Charset> wide(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= head.length / 5) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
  }

  /** A declaration that can be read as ASCII is wrong if it says UTF-16, as .NET's often do. */
  private static Optional<Charset> declared(byte[] head) {
    Matcher declaration = XML_DECLARATION.matcher(new String(head, ISO_8859_1));
    return declaration.lookingAt() && !declaration.group(1).matches("(?i)utf-?(16|32).*")
        ? Optional.of(charsetNamed(declaration.group(1)))
        : Optional.empty();
  }
}
