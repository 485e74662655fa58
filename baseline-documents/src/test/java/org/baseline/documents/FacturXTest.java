package org.baseline.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentNameDictionary;
import org.apache.pdfbox.pdmodel.PDEmbeddedFilesNameTreeNode;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentLimits;
import org.junit.jupiter.api.Test;

class FacturXTest {
  private static final byte[] CII =
      Documents.write(List.of(Specimens.invoice()), Syntax.CII).bytes();

  private interface Change {
    void make(PDDocument pdf) throws IOException;
  }

  @Test
  void invoiceIsTakenFromTheAttachment() throws IOException {
    Reading reading = Documents.read(pdf("factur-x.xml", CII, _ -> {}));

    assertThat(reading.documents()).containsExactly(Specimens.invoice());
    assertThat(reading.mediaType()).isEqualTo("application/pdf");
  }

  @Test
  void pdfWithNoInvoiceOrNoEndSaysSo() throws IOException {
    byte[] whole = pdf("factur-x.xml", CII, _ -> {});

    assertRefused(pdf("terms.xml", CII, _ -> {}), "it has no factur-x.xml attached");
    assertThat(Documents.isCutShort(Arrays.copyOf(whole, whole.length / 2))).isTrue();
    assertRefused("%PDF-1.7 nothing %%EOF".getBytes(UTF_8), "the PDF is broken");
    assertRefused(
        pdf(
            "factur-x.xml",
            CII,
            it -> it.protect(new StandardProtectionPolicy("owner", "", new AccessPermission()))),
        "the PDF is encrypted");
  }

  @Test
  void smallFileThatUnpacksToTooMuchIsRefused() throws IOException {
    byte[] inAttachment = pdf("factur-x.xml", new byte[DocumentLimits.TEXT_BYTES + 1], _ -> {});
    byte[] inObjects =
        pdf(
            "factur-x.xml",
            CII,
            it ->
                it.getDocumentCatalog()
                    .getNames()
                    .getCOSObject()
                    .setString("Filler", "x".repeat(DocumentLimits.TEXT_BYTES)));

    assertThat(inAttachment).hasSizeLessThan(100_000);
    assertRefused(inAttachment, "what is packed in the PDF is larger than 16 MiB");
    assertRefused(inObjects, "larger than 16 MiB");
  }

  @Test
  void damagedPdfIsReadOrRefused() throws IOException {
    byte[] whole = pdf("factur-x.xml", CII, _ -> {});
    var random = new Random(1);
    int refused = 0;

    for (int round = 0; round < 150; round++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(damaged.length)] = whole[random.nextInt(whole.length)];
      try {
        Documents.read(damaged);
      } catch (DocumentFault _) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 149);
  }

  private static void assertRefused(byte[] file, String cause) {
    assertThatThrownBy(() -> Documents.read(file))
        .isInstanceOf(DocumentFault.class)
        .hasMessageContaining(cause);
  }

  private static byte[] pdf(String name, byte[] content, Change change) throws IOException {
    try (var pdf = new PDDocument()) {
      pdf.setDocumentId(1L);
      pdf.addPage(new PDPage());
      var attached = new PDComplexFileSpecification();
      attached.setFile(name);
      attached.setEmbeddedFile(
          new PDEmbeddedFile(pdf, new ByteArrayInputStream(content), COSName.FLATE_DECODE));
      var files = new PDEmbeddedFilesNameTreeNode();
      files.setNames(Map.of(name, attached));
      var names = new PDDocumentNameDictionary(pdf.getDocumentCatalog());
      names.setEmbeddedFiles(files);
      change.make(pdf);
      var out = new ByteArrayOutputStream();
      pdf.save(out);
      return out.toByteArray();
    }
  }
}
