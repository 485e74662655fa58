package org.baseline.documents.pdf;

import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfparser.PDFParser;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentLimits;
import org.jspecify.annotations.Nullable;

/**
 * PDFBox unpacks a stream into memory whole, also those that it needs to find its way. So each is
 * first measured here, as it is parsed. Pages, with their images and fonts, are never parsed.
 */
final class BoundedParser extends PDFParser {
  private static final int WIDEST_ROW = 1 << 16;

  private long left = DocumentLimits.TEXT_BYTES;
  private @Nullable DocumentFault fault;

  BoundedParser(byte[] file) throws IOException {
    super(new RandomAccessReadBuffer(file));
  }

  /** PDFBox takes an object that it could not read for one that is not there. */
  void requireNoFault() {
    if (fault != null) {
      throw fault;
    }
  }

  @Override
  protected void prepareDecryption() {
    if (document.isEncrypted()) {
      throw new DocumentFault("the PDF is encrypted, which Factur-X does not allow");
    }
  }

  @Override
  protected COSStream parseCOSStream(COSDictionary dictionary) throws IOException {
    COSStream stream = super.parseCOSStream(dictionary);
    try (InputStream raw = stream.createRawInputStream();
        InputStream unpacked = isPacked(stream) ? new InflaterInputStream(raw) : raw) {
      var buffer = new byte[8192];
      for (int count = 0; count >= 0; count = unpacked.read(buffer)) {
        left -= count;
        if (left < 0) {
          throw DocumentLimits.tooLarge("what is packed in the PDF", DocumentLimits.TEXT_BYTES);
        }
      }
    } catch (DocumentFault e) {
      fault = e;
      throw e;
    }
    return stream;
  }

  private static boolean isPacked(COSStream stream) {
    COSBase filter = only(stream.getFilters());
    if (filter != null && !filter.equals(COSName.FLATE_DECODE)) {
      throw new DocumentFault("the PDF is packed with another filter than Flate");
    }
    if (only(stream.getDictionaryObject(COSName.DECODE_PARMS, COSName.DP))
            instanceof COSDictionary rows
        && Stream.of(COSName.COLUMNS, COSName.COLORS, COSName.BITS_PER_COMPONENT)
                .mapToDouble(name -> Math.abs(rows.getFloat(name, 1)))
                .reduce(1, (a, b) -> a * b)
            > WIDEST_ROW) {
      throw new DocumentFault("the PDF is packed in rows that are too wide");
    }
    return filter != null;
  }

  private static @Nullable COSBase only(@Nullable COSBase value) {
    if (value instanceof COSArray list && list.size() <= 1) {
      return list.size() == 0 ? null : list.getObject(0);
    }
    return value;
  }
}
