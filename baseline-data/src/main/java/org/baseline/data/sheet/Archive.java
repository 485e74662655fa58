package org.baseline.data.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/**
 * The ZIP archive of a workbook. Writers differ in the letter case and the slashes of its names.
 */
final class Archive {
  private final Path path;
  private final Map<String, ZipEntry> parts = new HashMap<>();

  Archive(Path path) throws IOException {
    this.path = path;
    long size = 0;
    try (ZipFile zip = zip()) {
      for (ZipEntry part : Collections.list(zip.entries())) {
        size += Math.clamp(part.getSize(), 0, Bounds.UNPACKED_BYTES + 1);
        Bounds.requireUnpacked(size, Bounds.UNPACKED_BYTES, "the workbook");
        parts.put(plain(part.getName()), part);
      }
    }
  }

  boolean has(String name) {
    return parts.containsKey(plain(name));
  }

  XmlPart open(String name) throws IOException, XMLStreamException {
    PartBytes bytes = bytesOf(name);
    try {
      return new XmlPart(bytes);
    } catch (XMLStreamException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  PartBytes bytesOf(String name) throws IOException {
    ZipEntry part = parts.get(plain(name));
    if (part == null) {
      throw BadWorkbook.damaged();
    }
    return new PartBytes(zip(), part);
  }

  /** Every byte is valid in this encoding, so a name that is not UTF-8 does no harm. */
  private ZipFile zip() throws IOException {
    return new ZipFile(path.toFile(), ISO_8859_1);
  }

  private static String plain(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }
}
