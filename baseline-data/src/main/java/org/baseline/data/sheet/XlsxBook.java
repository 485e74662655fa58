package org.baseline.data.sheet;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * What the sheets of an Office Open XML workbook share (ECMA-376). Its parts are found by their
 * relationships, and may lie anywhere in the archive.
 *
 * @param recalculates whether it asks to be calculated when it is opened
 */
record XlsxBook(Archive archive, SharedTexts texts, CellValues values, boolean recalculates) {
  /** The kind is the last word of its type, which Strict Open XML has under another address. */
  record Relationship(String id, String kind, String target) {}

  private record Listed(String name, boolean visible, String relationship) {}

  private static final String USUAL_PLACE = "xl/workbook.xml";
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  static List<Sheet> sheetsOf(Archive archive) throws IOException, XMLStreamException {
    String main = targetOf(relationshipsOf(archive, ""), "officeDocument").orElse(USUAL_PLACE);
    if (main.endsWith(".bin")) {
      throw BadWorkbook.unsupported("a binary .xlsb workbook");
    }
    if (!archive.has(main)) {
      throw new BadWorkbook("this is a ZIP archive but no workbook; unpack it first");
    }
    var listed = new ArrayList<Listed>();
    boolean from1904 = false;
    boolean recalculates = false;
    try (XmlPart xml = archive.open(main)) {
      if (!xml.nextElement() || !xml.name().equals("workbook")) {
        throw new BadWorkbook("this is an Office document, but no workbook");
      }
      while (xml.nextElement()) {
        switch (xml.name()) {
          case "workbookPr" -> from1904 |= xml.flag("date1904");
          case "calcPr" -> recalculates = xml.flag("fullCalcOnLoad");
          case "sheet" ->
              listed.add(
                  new Listed(
                      unescaped(xml.attribute("name")),
                      !xml.attribute("state").matches("hidden|veryHidden"),
                      xml.attribute("id")));
          default -> {}
        }
        Bounds.require(listed.size(), Bounds.SHEETS, "sheets");
      }
    }
    List<Relationship> parts = relationshipsOf(archive, main);
    String texts = targetOf(parts, "sharedStrings").orElse(resolve(main, "sharedStrings.xml"));
    String styles = targetOf(parts, "styles").orElse(resolve(main, "styles.xml"));
    var book =
        new XlsxBook(
            archive,
            new SharedTexts(() -> textsIn(archive, texts)::get),
            valuesBy(archive, styles, from1904),
            recalculates);
    var sheets = new ArrayList<Sheet>();
    for (Listed sheet : listed) {
      parts.stream()
          .filter(part -> part.id().equals(sheet.relationship()))
          .findFirst()
          .map(part -> new XlsxSheet(sheet.name(), sheet.visible(), book, part.target()))
          .ifPresent(sheets::add);
    }
    return sheets;
  }

  static List<Relationship> relationshipsOf(Archive archive, String part)
      throws IOException, XMLStreamException {
    String name = resolve(part, "_rels/" + part.substring(part.lastIndexOf('/') + 1) + ".rels");
    var found = new ArrayList<Relationship>();
    if (archive.has(name)) {
      try (XmlPart xml = archive.open(name)) {
        while (xml.nextElement()) {
          if (xml.name().equals("Relationship")
              && !xml.attribute("TargetMode").equals("External")) {
            String type = xml.attribute("Type");
            found.add(
                new Relationship(
                    xml.attribute("Id"),
                    type.substring(type.lastIndexOf('/') + 1),
                    resolve(part, xml.attribute("Target"))));
          }
        }
      }
    }
    return found;
  }

  /** The text of the open element's runs, without the reading aids that Japanese text has. */
  static String richText(XmlPart xml) throws XMLStreamException {
    var text = new StringBuilder();
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "t" -> text.append(unescaped(xml.text()));
        case "r" -> text.append(richText(xml));
        default -> xml.skip();
      }
    }
    return text.toString();
  }

  /** What XML cannot hold is spelt {@code _x000D_} (part 1, 22.9.2.19). */
  static String unescaped(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(HexFormat.fromHexDigits(code.group(1)))))
        : text;
  }

  private static List<String> textsIn(Archive archive, String part)
      throws IOException, XMLStreamException {
    var texts = new ArrayList<String>();
    if (archive.has(part)) {
      try (XmlPart xml = archive.open(part)) {
        while (xml.nextElement()) {
          if (xml.name().equals("si")) {
            texts.add(richText(xml));
          }
        }
      }
    }
    return texts;
  }

  private static CellValues valuesBy(Archive archive, String styles, boolean from1904)
      throws IOException, XMLStreamException {
    var formatIds = new ArrayList<Integer>();
    var formats = new HashMap<Integer, String>();
    if (archive.has(styles)) {
      try (XmlPart xml = archive.open(styles)) {
        while (xml.nextElement()) {
          boolean ofFormats = xml.name().equals("numFmts");
          boolean ofCells = xml.name().equals("cellXfs");
          while ((ofFormats || ofCells) && xml.nextChild()) {
            if (ofFormats) {
              formats.put(xml.number("numFmtId", 0), xml.attribute("formatCode"));
            } else {
              formatIds.add(xml.number("numFmtId", 0));
            }
            xml.skip();
          }
        }
      }
    }
    return new CellValues(formatIds, formats, from1904);
  }

  private static Optional<String> targetOf(List<Relationship> relationships, String kind) {
    return relationships.stream()
        .filter(each -> each.kind().equals(kind))
        .map(Relationship::target)
        .findFirst();
  }

  /** A target is relative to the folder of the part that names it, or begins at the root. */
  private static String resolve(String part, String target) {
    String path = target.replace('\\', '/');
    String whole =
        path.startsWith("/") ? path : part.substring(0, part.lastIndexOf('/') + 1) + path;
    var names = new ArrayDeque<String>();
    for (String name : whole.split("/", -1)) {
      switch (name) {
        case "", "." -> {}
        case ".." -> names.pollLast();
        default -> names.add(name);
      }
    }
    return String.join("/", names);
  }
}
