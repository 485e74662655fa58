package org.baseline.cli;

import java.util.List;
import org.baseline.data.read.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a person can say about a file where the file itself does not. */
final class FileOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "csv, xlsx, xls, ods, json or xml.")
  @Nullable String format;

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
  @Nullable String encoding;

  @Option(names = "--delimiter", paramLabel = "CHARACTER", description = "Such as ';', or tab.")
  @Nullable String delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns. With 0 they are called A, B, C.")
  @Nullable Integer headerLine;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet.")
  @Nullable String sheet;

  @Option(
      names = "--rows",
      paramLabel = "PATH",
      description = "The path to the rows in JSON or XML, or / for the whole document.")
  @Nullable String rows;

  @Option(names = "--decimal-separator", paramLabel = ".|,", description = "Settles 1,234.")
  @Nullable String decimalSeparator;

  @Option(names = "--date-order", paramLabel = "DMY|MDY|YMD", description = "Settles 03/04/25.")
  @Nullable String dateOrder;

  @Option(
      names = "--missing",
      paramLabel = "WORD",
      description = "A word for no value; may be repeated (default: NULL, null and \\N).")
  @Nullable List<String> missingWords;

  @Option(
      names = "--totals",
      paramLabel = "keep|drop",
      description = "Read every line as a row, or leave out all that may be totals.")
  @Nullable String totals;

  ReadOptions inZone(@Nullable String timeZone) {
    return new ReadOptions(
        format,
        encoding,
        delimiter,
        headerLine == null ? null : headerLine - 1,
        sheet,
        rows,
        decimalSeparator,
        dateOrder,
        timeZone,
        missingWords,
        totals);
  }
}
