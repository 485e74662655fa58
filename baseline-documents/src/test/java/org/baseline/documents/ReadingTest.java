package org.baseline.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.documents.Specimens.assertRefused;
import static org.baseline.documents.Specimens.invoice;
import static org.baseline.documents.Specimens.invoiceJson;
import static org.baseline.documents.Specimens.json;
import static org.baseline.documents.Specimens.read;
import static org.baseline.documents.Specimens.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.baseline.documents.edi.X12;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentLimits;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.TradeDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Files as they come: wrapped, respelt, cut off, contradictory or hostile. */
class ReadingTest {
  private static final String UBL = text(invoice(), Syntax.UBL);
  private static final String EDIFACT = text(invoice(), Syntax.EDIFACT);
  private static final String X12 = text(invoice(), Syntax.X12);

  @Test
  void peppolsEnvelopeIsOpened() {
    String wrapped =
        "<StandardBusinessDocument xmlns='http://www.unece.org/cefact/namespaces/StandardBusinessDocumentHeader'>"
            + "<StandardBusinessDocumentHeader><Type>Invoice</Type></StandardBusinessDocumentHeader>"
            + UBL.substring(UBL.indexOf("<Invoice"))
            + "</StandardBusinessDocument>";

    assertThat(read(wrapped).documents()).containsExactly(invoice());
  }

  @Test
  void encodingsLineBreaksAndDelimitersChangeNothing() {
    assertThat(Documents.read(UBL.replace("UTF-8", "UTF-16").getBytes(UTF_16)).documents())
        .containsExactly(invoice());
    assertThat(read("\uFEFF" + UBL).documents()).containsExactly(invoice());
    List<TradeDocument> edifact = read(EDIFACT).documents();
    assertThat(Documents.read(EDIFACT.replace("UNOW", "UNOC").getBytes(ISO_8859_1)).documents())
        .isEqualTo(edifact);
    assertThat(read("\uFEFF" + EDIFACT.replace("\n", "").replaceAll(".{80}", "$0\r\n")).documents())
        .isEqualTo(edifact);
    assertThat(read(EDIFACT + EDIFACT).documents())
        .containsExactly(edifact.getFirst(), edifact.getFirst());
    assertThat(read(X12.replace('*', '|').replace("~\n", "\r\n")).documents())
        .isEqualTo(read(X12).documents());
  }

  @ParameterizedTest
  @EnumSource
  void noBeginningOfAFileIsTakenForTheWhole(Syntax syntax) {
    byte[] whole = text(invoice(), syntax).strip().getBytes(UTF_8);

    for (int length = 0;
        length < whole.length - 1;
        length += length < 130 || length > whole.length - 80 ? 1 : 37) {
      assertThat(Documents.isCutShort(Arrays.copyOf(whole, length)))
          .as("%d of %d bytes", length, whole.length)
          .isTrue();
    }
    assertThat(Documents.isCutShort(whole)).isFalse();
  }

  @Test
  void whatTheModelLacksIsNamed() {
    assertThat(
            read(UBL.replace(
                    "<cbc:IssueDate>2026-03-09", "<cbc:UUID>1</cbc:UUID><cbc:IssueDate>2026-03-09"))
                .notes())
        .containsExactly("not read: UUID");
    assertThat(read(EDIFACT.replace("RFF+CT:", "RFF+ZZZ:")).notes())
        .containsExactly("not read: RFF+ZZZ");
  }

  @Test
  void figuresThatCannotBeTrustedAreRefused() {
    assertRefused(
        UBL.replace("\"EUR\">101.05", "\"USD\">101.05"), "this is in USD, and the document in EUR");
    assertRefused(UBL.replace(">101.05", ">101,05"), "PayableAmount in line");
    assertRefused(UBL.replace(">101.05", ">1e999999999"), "is not a number");
    assertRefused(UBL.replace("2026-03-09", "2026-02-30"), "is not a date");
    assertRefused(UBL.replace("<cbc:ID>2026/17</cbc:ID>", ""), "the document has no number");
    assertRefused(
        EDIFACT.replace("MOA+113:", "MOA+9:"), "the payable is given as both 30.00 and 101.05");
    assertRefused(EDIFACT.replaceFirst("ALI\\+DE'\\s*", ""), "segments, but there are");
    assertRefused(EDIFACT.replace("UNZ+1+", "UNZ+2+"), "it counts 2 parts, but there are 1");
    assertRefused(
        EDIFACT.replace("MOA+9:101.05", "MOA+9:101.05:USD"),
        "this is in USD, and the document in EUR");
    assertRefused(
        X12.replaceFirst("TXI\\*VA\\*\\*21", "CUR*SE*CAD"),
        "this is in CAD, and the document in EUR");
    assertRefused(X12.replace("CTT*2", "CTT*3"), "CTT counts 3 lines, but there are 2");
  }

  @Test
  void cancellationIsNotTakenForANewDocument() {
    assertRefused(
        EDIFACT.replace("BGM+380+2026/17", "BGM+380+2026/17+1"), "cancels or changes another");
    assertRefused(
        text(Specimens.order(), Syntax.X12).replace("BEG*00", "BEG*01"),
        "cancels or changes another");
    assertRefused(EDIFACT.replace("INVOIC", "REMADV"), "the message is REMADV");
  }

  @Test
  void creditKeepsItsDirection() {
    assertThat(read(UBL.replace(">380<", ">381<")).documents().getFirst().kind())
        .isEqualTo(Kind.CREDIT_NOTE);
    assertThat(read(X12.replace("*DI~", "*CR~")).documents().getFirst().kind())
        .isEqualTo(Kind.CREDIT_NOTE);
    JsonNode negative = json(read(X12.replace("*DI~", "*CR~").replace("TDS*", "TDS*-")));
    assertThat(negative.path("kind").asString() + negative.path("payable"))
        .isEqualTo("invoice-101.05");
    assertRefused(invoiceJson().put("type_code", "381").toString(), "is not that of an invoice");
  }

  @Test
  void currencyIsAssumedOnlyWhereNoneIsNamed() {
    byte[] none = X12.replace("CUR*SE*EUR", "FOB*PP").getBytes(UTF_8);

    assertThat(Documents.read(none).notes())
        .contains("it names no currency, and is taken to be in USD");
    assertThat(json(read(X12.replace("CUR*SE*EUR", "CUR*II*CAD"))).path("currency").asString())
        .isEqualTo("CAD");
    assertThat(json(Documents.read(none, "CAD")).path("currency").asString()).isEqualTo("CAD");
    assertThat(json(Documents.read(X12.getBytes(UTF_8), "CAD")).path("currency").asString())
        .isEqualTo("EUR");
  }

  @Test
  void jsonIsHeldToTheModel() {
    assertRefused(invoiceJson().put("payabel", 1).toString(), "cannot have a field payabel");
    assertRefused(
        invoiceJson().put("issue_date", "soon").toString(),
        "issue_date does not hold the right kind of value");
    assertRefused(invoiceJson().toString().replace("101.05", "1e999999999"), "payable");
    assertRefused(
        invoiceJson().put("issue_date", "+12026-01-01").toString(), "a year of four digits");
    assertRefused(invoiceJson().put("version", 2).toString(), "only version 1");
  }

  @Test
  void xmlOpensNothingOutsideTheFile(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "marker");
    String hostile =
        UBL.replace(
                "<Invoice", "<!DOCTYPE x [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><Invoice")
            .replace("2026/17", "&e;");

    assertRefused(hostile, "has a DOCTYPE");
  }

  @Test
  void limitsHoldForEachSyntax() {
    assertRefused("<a>".repeat(100) + "</a>".repeat(100), "nested more than 64 deep");
    assertRefused(
        "<a>" + "<b/>".repeat(DocumentLimits.PARTS) + "</a>", "more than 500000 elements");
    assertRefused(
        EDIFACT.replace("BGM", "ALI+1+2+3+4+5+6+7+8'".repeat(110_000) + "BGM"),
        "more than 500000 elements");
    assertRefused(X12 + " ".repeat(DocumentLimits.TEXT_BYTES), "larger than 16 MiB");
    assertRefused("UNB+x'UNO+" + "UNP+".repeat(100_000), "the file is cut short");
    assertRefused("number,total\n1,2", "the file is none of");
  }

  @ParameterizedTest
  @EnumSource
  void damagedFileIsReadOrRefusedAndWhatIsReadCanBeWritten(Syntax syntax) {
    byte[] whole = Documents.write(List.of(invoice()), syntax).bytes();
    var random = new Random(syntax.ordinal());
    int refused = 0;

    for (int round = 0; round < 200; round++) {
      byte[] damaged = whole.clone();
      for (int i = 0; i <= round % 3; i++) {
        damaged[random.nextInt(damaged.length)] = whole[random.nextInt(whole.length)];
      }
      try {
        Documents.write(
            Documents.read(damaged).documents(), Syntax.values()[round % Syntax.values().length]);
      } catch (DocumentFault _) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 199);
  }
}
