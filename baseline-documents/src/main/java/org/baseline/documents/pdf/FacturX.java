package org.baseline.documents.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.baseline.documents.model.DocumentFault;

/** Takes the invoice out of a PDF. What its pages show is not read. */
public final class FacturX {
  private static final Set<String> NAMES =
      Set.of("factur-x.xml", "zugferd-invoice.xml", "xrechnung.xml");
  private static final int TAIL = 2048;

  /** PDFBox logs a stack trace for each broken object. The file's sender gets the refusal. */
  private static final Logger LIBRARYS_LOG = Logger.getLogger("org.apache.pdfbox");

  static {
    LIBRARYS_LOG.setLevel(Level.OFF);
  }

  private FacturX() {}

  public static byte[] xmlIn(byte[] file) {
    int tail = Math.min(file.length, TAIL);
    if (!new String(file, file.length - tail, tail, ISO_8859_1).contains("%%EOF")) {
      throw DocumentFault.cutShort("the end of the PDF");
    }
    try {
      var parser = new BoundedParser(file);
      // A lenient parser would search a broken file with a second one, which has no bounds.
      try (PDDocument pdf = parser.parse(false)) {
        List<PDEmbeddedFile> invoices = invoicesIn(pdf.getDocumentCatalog().getCOSObject());
        parser.requireNoFault();
        if (invoices.size() != 1) {
          throw new DocumentFault(
              invoices.isEmpty()
                  ? "the PDF is only a picture of a document: it has no factur-x.xml attached"
                  : "the PDF has " + invoices.size() + " invoices attached");
        }
        return invoices.getFirst().toByteArray();
      }
    } catch (IOException
        | IllegalArgumentException
        | IllegalStateException
        | ClassCastException
        | IndexOutOfBoundsException e) {
      throw new DocumentFault("the PDF is broken: " + e.getMessage());
    } catch (StackOverflowError _) {
      throw new DocumentFault("the PDF is nested too deeply");
    }
  }

  private static List<PDEmbeddedFile> invoicesIn(COSDictionary catalog) {
    var invoices = new ArrayList<PDEmbeddedFile>();
    var waiting = new ArrayDeque<COSBase>();
    Optional.ofNullable(catalog.getCOSDictionary(COSName.NAMES))
        .map(names -> names.getCOSDictionary(COSName.EMBEDDED_FILES))
        .ifPresent(waiting::add);
    Optional.ofNullable(catalog.getDictionaryObject(COSName.AF)).ifPresent(waiting::add);
    // The tree of names may lead back to itself.
    Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!waiting.isEmpty()) {
      COSBase next = waiting.remove();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof COSArray list) {
        IntStream.range(0, list.size())
            .mapToObj(list::getObject)
            .filter(Objects::nonNull)
            .forEach(waiting::add);
      } else if (next instanceof COSDictionary node) {
        Stream.of(COSName.KIDS, COSName.NAMES)
            .map(node::getDictionaryObject)
            .filter(Objects::nonNull)
            .forEach(waiting::add);
        var attached = new PDComplexFileSpecification(node);
        if (NAMES.contains(String.valueOf(attached.getFilename()).toLowerCase(Locale.ROOT))) {
          Optional.ofNullable(attached.getEmbeddedFile())
              .or(() -> Optional.ofNullable(attached.getEmbeddedFileUnicode()))
              .filter(content -> seen.add(content.getCOSObject()))
              .ifPresent(invoices::add);
        }
      }
    }
    return invoices;
  }
}
