package org.baseline.data.sheet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;

/** What the sheets of a workbook of Excel 97 to 2003 share. */
record XlsBook(Path path, SharedTexts texts, CellValues values) {
  static final String TOO_OLD = "a workbook of Excel 95 or older";

  static List<Sheet> sheetsOf(Path path) throws IOException {
    var listed = new ArrayList<BoundSheetRecord>();
    var formatIds = new ArrayList<Integer>();
    var formats = new HashMap<Integer, String>();
    boolean from1904 = false;
    boolean inTexts = false;
    long textBytes = 0;
    try (var records = XlsRecords.open(path)) {
      while (records.nextIn(0)) {
        RecordInputStream in = records.record();
        inTexts = in.getSid() == SSTRecord.sid || (inTexts && in.getSid() == ContinueRecord.sid);
        textBytes += inTexts ? in.remaining() : 0;
        switch (in.getSid()) {
          case BoundSheetRecord.sid -> listed.add(new BoundSheetRecord(in));
          case DateWindow1904Record.sid ->
              from1904 = new DateWindow1904Record(in).getWindowing() == 1;
          case ExtendedFormatRecord.sid ->
              formatIds.add((int) new ExtendedFormatRecord(in).getFormatIndex());
          case FormatRecord.sid -> {
            var format = new FormatRecord(in);
            formats.put(format.getIndexCode(), format.getFormatString());
          }
          // The count of distinct texts follows that of their uses.
          case SSTRecord.sid -> Bounds.require(in.readLong() >> 32, Bounds.HELD_ITEMS, "texts");
          default -> {}
        }
        Bounds.require(listed.size(), Bounds.SHEETS, "sheets");
        Bounds.require(formatIds.size(), Bounds.HELD_ITEMS, "styles");
        Bounds.requireUnpacked(textBytes, Bounds.HELD_BYTES, "the workbook's table of texts");
      }
    }
    var book =
        new XlsBook(
            path,
            new SharedTexts(() -> textsIn(path)),
            new CellValues(formatIds, formats, from1904));
    List<BoundSheetRecord> stored = List.of(BoundSheetRecord.orderByBofPosition(listed));
    return listed.stream()
        .<Sheet>map(
            sheet ->
                new XlsSheet(
                    sheet.getSheetname(),
                    !sheet.isHidden() && !sheet.isVeryHidden(),
                    book,
                    stored.indexOf(sheet) + 1))
        .toList();
  }

  private static IntFunction<String> textsIn(Path path) throws IOException {
    try (var records = XlsRecords.open(path)) {
      while (records.nextIn(0)) {
        if (records.record().getSid() == SSTRecord.sid) {
          var table = new SSTRecord(records.record());
          return index -> table.getString(index).getString();
        }
      }
    }
    return List.<String>of()::get;
  }
}
