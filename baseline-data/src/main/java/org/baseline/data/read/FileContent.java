package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.baseline.data.sheet.Workbook;

/** A file's format, as its content tells it, and the reader of that format. */
record FileContent(Format format, RowSource source) {
  private static final int HEAD_BYTES = 512;
  private static final Pattern JSON_START =
      Pattern.compile("\\s*(//|/\\*|\\{\\s*[\"}/]|\\[\\s*([]{\\[/\"\\d]|$))");
  private static final Pattern XML_START = Pattern.compile("\\s*<[?!\\p{L}_]");

  /** Many systems give a web page the ending .xls, since Excel opens it. */
  private static final Pattern WEB_PAGE =
      Pattern.compile(
          "(?is)MIME-Version:.*|\\s*(?:<[?!][^>]*+>\\s*){0,9}<(?:html|table\\b[^>]*+>\\s*<t[rhb]|meta\\b[^>]*charset).*");

  private static final String XML_SPREADSHEET = "urn:schemas-microsoft-com:office:spreadsheet";

  static FileContent of(Path path, String name, ReadOptions options, Notes notes)
      throws IOException {
    byte[] head = headOf(path);
    if (options.givenFormat().map(Format::isWorkbook).orElse(Workbook.mayBeginWith(head))) {
      Workbook workbook = Workbook.open(path);
      return new FileContent(
          Format.valueOf(workbook.kind().name()),
          Table.of(SheetGrid.of(workbook, options, notes), options, notes));
    }
    TextFile text = TextFile.open(path, head, options, notes);
    String beginning = text.beginning();
    boolean named = name.matches("(?i).*\\.(xls|m?html?|mht)");
    if (named && options.format() == null && WEB_PAGE.matcher(beginning).matches()) {
      throw new Unreadable("this is a web page, and no workbook; open it and save it as .xlsx");
    }
    if (beginning.contains(XML_SPREADSHEET) && options.rows() == null) {
      notes.add("this is a spreadsheet saved as XML; to read it as a table, save it as .xlsx");
    }
    Format format = options.givenFormat().orElse(formatOf(beginning, name));
    return new FileContent(
        format,
        switch (format) {
          case JSON -> JsonRows.of(text, options);
          case XML -> XmlRows.of(text, options, notes);
          default -> Table.of(CsvGrid.of(text, options, notes), options, notes);
        });
  }

  private static byte[] headOf(Path path) throws IOException {
    if (Files.size(path) > Limits.FILE_BYTES) {
      throw new Unreadable("the file is larger than " + Limits.mebibytes(Limits.FILE_BYTES));
    }
    try (InputStream bytes = Files.newInputStream(path)) {
      byte[] head = bytes.readNBytes(HEAD_BYTES);
      String magic = new String(head, ISO_8859_1);
      if (magic.startsWith("%PDF-") || magic.startsWith("\u001f\u008b")) {
        throw new Unreadable("this is a PDF or gzip file, and not CSV, a workbook, JSON or XML");
      }
      return head;
    }
  }

  /** The name speaks only for JSON that does not begin as JSON should. */
  private static Format formatOf(String beginning, String name) {
    if (XML_START.matcher(beginning).lookingAt()) {
      return Format.XML;
    }
    boolean json =
        JSON_START.matcher(beginning).lookingAt()
            || (name.matches("(?i).*\\.(nd)?jsonl?") && !beginning.isBlank());
    return json ? Format.JSON : Format.CSV;
  }
}
