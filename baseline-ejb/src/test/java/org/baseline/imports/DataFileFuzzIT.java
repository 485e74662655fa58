package org.baseline.imports;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.baseline.platform.Fuzzer.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.read.Unreadable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The readers of uploaded files. The workbook was written by XlsxWriter. */
@Tag("slow")
class DataFileFuzzIT {
  private static final Path WORKBOOK =
      Path.of("src/test/resources/org/baseline/imports/orders.xlsx");
  private static final Path SAVED =
      Path.of("../baseline-data/src/test/resources/org/baseline/data/read");
  private static final String PRINTED =
      """
      Orders          Page 1
      Order  Day         Amount
      -----  --------  --------
      PO-1   25/03/04  1,200.50
      PO-2   31/03/05   4.0E+01
      Total            1,240.50
      """;
  private static final String CSV =
      """
      Orders of March

      city;sum;at
      "Köln; ""Süd\""";1.234,50;13.03.2025 08:30
      Kiel;-0,5;NULL
      """;
  private static final String JSON =
      """
      {"orders": [{"id": 1, "at": "2025-03-13", "lines": [{"sum": 1.5e2}, {"sum": "1,5"}]},
                  {"id": "\\u00f6", "paid": true, "lines": null}]}
      """;
  private static final String JSON_LINES =
      """
      {"id": 1, "sum": -0.25, "to": {"city": "Köln"}}
      {"id": 2, "sum": 1e3, "tags": ["a"]}
      """;
  private static final String XML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <o:Orders xmlns:o="urn:orders"><o:Order id="1"><o:Sum unit="EUR">1.50</o:Sum></o:Order>
      <o:Order id="2"><o:City><![CDATA[Köln]]> &amp; Kiel</o:City><!-- no sum --></o:Order></o:Orders>
      """;

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> wholeFiles() throws IOException {
    return Stream.of(
        fuzzFile("CSV", CSV.getBytes(UTF_8)),
        fuzzFile("CSV in UTF-16", CSV.getBytes(UTF_16)),
        fuzzFile("JSON", JSON.getBytes(UTF_8)),
        fuzzFile("JSON Lines", JSON_LINES.getBytes(UTF_8)),
        fuzzFile("XML", XML.getBytes(UTF_8)),
        fuzzFile("A printed list", PRINTED.getBytes(UTF_8)),
        fuzzFile("XLSX", Files.readAllBytes(WORKBOOK)),
        fuzzFile("XLS", Files.readAllBytes(SAVED.resolve("orders.xls"))));
  }

  /** Damage to the archive itself seldom gets as far as the cells. */
  @TestFactory
  List<DynamicTest> partsOfAWorkbook() throws IOException {
    var tests = new ArrayList<DynamicTest>();
    try (var archive = FileSystems.newFileSystem(WORKBOOK)) {
      for (String name : List.of("workbook", "worksheets/sheet1", "sharedStrings", "styles")) {
        String part = "xl/" + name + ".xml";
        byte[] valid = Files.readAllBytes(archive.getPath(part));
        tests.add(
            fuzz(
                part, valid, bytes -> read(workbookWith(WORKBOOK, part, bytes)), Unreadable.class));
      }
    }
    Path open = SAVED.resolve("orders.ods");
    try (var archive = FileSystems.newFileSystem(open)) {
      String part = "content.xml";
      byte[] valid = Files.readAllBytes(archive.getPath(part));
      tests.add(
          fuzz(part, valid, bytes -> read(workbookWith(open, part, bytes)), Unreadable.class));
    }
    return tests;
  }

  private DynamicTest fuzzFile(String name, byte[] valid) {
    return fuzz(name, valid, bytes -> read(saved(bytes)), Unreadable.class);
  }

  private Path workbookWith(Path workbook, String part, byte[] bytes) {
    try {
      Path file = saved(Files.readAllBytes(workbook));
      try (var archive = FileSystems.newFileSystem(file)) {
        Files.write(archive.getPath(part), bytes);
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path saved(byte[] bytes) {
    try {
      return Files.write(folder.resolve("upload"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void read(Path file) {
    DataFile.open(file, "upload", ReadOptions.NONE).readStandardized(_ -> {});
  }
}
