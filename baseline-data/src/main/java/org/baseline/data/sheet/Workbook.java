package org.baseline.data.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** A workbook's sheets. It holds no file open: each reading of a sheet opens it again. */
public record Workbook(Kind kind, List<Sheet> sheets) {
  /** Macro workbooks and templates count as the kind that they are built on. */
  public enum Kind {
    XLSX,
    XLS,
    ODS
  }

  private static final String ZIP = "PK\3\4";
  private static final String COMPOUND_FILE = "\u00d0\u00cf\u0011\u00e0";

  /** Before version 5, Excel wrote its records with no container around them. */
  private static final Pattern BARE_RECORDS =
      Pattern.compile("\\x09[\\x00\\x02\\x04\\x08][\\x04\\x06\\x08\\x10]\\x00");

  /** Whether a file that begins so is in one of the containers that workbooks come in. */
  public static boolean mayBeginWith(byte[] head) {
    String magic = new String(head, ISO_8859_1);
    return magic.startsWith(ZIP)
        || magic.startsWith(COMPOUND_FILE)
        || BARE_RECORDS.matcher(magic).lookingAt();
  }

  /**
   * The content tells the kind.
   *
   * @throws BadWorkbook with the cause
   */
  public static Workbook open(Path path) throws IOException {
    String magic;
    try (InputStream bytes = Files.newInputStream(path)) {
      magic = new String(bytes.readNBytes(4), ISO_8859_1);
    }
    if (BARE_RECORDS.matcher(magic).matches()) {
      throw BadWorkbook.unsupported(XlsBook.TOO_OLD);
    }
    return BadWorkbook.guarding(
        () ->
            switch (magic) {
              case ZIP -> zipped(path);
              case COMPOUND_FILE -> new Workbook(Kind.XLS, XlsBook.sheetsOf(path));
              default -> throw new BadWorkbook("this is no workbook; leave the format to be found");
            });
  }

  private static Workbook zipped(Path path) throws IOException, XMLStreamException {
    var archive = new Archive(path);
    if (archive.has(OdsSheet.CONTENT) || archive.has("encrypted-package")) {
      return new Workbook(Kind.ODS, OdsSheet.allIn(archive));
    }
    if (archive.has("Index/Document.iwa") || archive.has("Index.zip")) {
      throw BadWorkbook.unsupported("a document in the own format of Apple's Numbers or Pages");
    }
    return new Workbook(Kind.XLSX, XlsxBook.sheetsOf(archive));
  }
}
