package org.baseline.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.documents.Specimens.invoice;
import static org.baseline.documents.Specimens.invoiceJson;
import static org.baseline.documents.Specimens.json;
import static org.baseline.documents.Specimens.read;
import static org.baseline.documents.Specimens.text;

import java.math.BigDecimal;
import java.util.List;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.DocumentJson;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.TradeDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class WritingTest {
  @ParameterizedTest
  @EnumSource(names = {"JSON", "UBL", "CII"})
  void everyFieldOfAnInvoiceAndACreditNoteReadsBackEqual(Syntax syntax) {
    for (TradeDocument document :
        List.of(
            invoice(),
            Specimens.of(invoiceJson().put("kind", "credit_note").put("type_code", "381")))) {
      Writing file = Documents.write(List.of(document), syntax);

      Reading reading = Documents.read(file.bytes());
      assertThat(file.notes()).isEmpty();
      assertThat(reading.notes()).isEmpty();
      assertThat(reading.documents()).containsExactly(document);
    }
  }

  @Test
  void everyOtherKindReadsBackEqualFromUbl() {
    assertThat(Specimens.others())
        .extracting(TradeDocument::kind)
        .containsExactly(Kind.ORDER, Kind.ORDER_RESPONSE, Kind.DESPATCH_ADVICE, Kind.RECEIPT);
    for (TradeDocument document : Specimens.others()) {
      assertThat(read(text(document, Syntax.UBL)).documents()).containsExactly(document);
    }
  }

  @Test
  void edifactHoldsAllButAnAttachmentsContentAndSaysSo() {
    Writing file = Documents.write(List.of(invoice()), Syntax.EDIFACT);

    ObjectNode rest = invoiceJson();
    rest.withObject("/attachments/0").remove(List.of("media_type", "content"));
    assertThat(file.notes())
        .containsExactly(
            "EDIFACT has no place for attachments[].media_type, attachments[].content");
    assertThat(Documents.read(file.bytes()).documents()).containsExactly(Specimens.of(rest));
    assertThat(read(text(Specimens.order(), Syntax.EDIFACT)).documents())
        .containsExactly(Specimens.order());
  }

  @Test
  void x12KeepsTheMoneyAndNamesTheRest() {
    Writing file = Documents.write(List.of(invoice()), Syntax.X12);

    JsonNode back = json(Documents.read(file.bytes()));
    assertThat(new String(file.bytes(), UTF_8))
        .contains("TDS*10105~", "IT1*1*400*PC*25.00*HP*VP*BOLT*BP*B-8");
    assertThat(back.findValuesAsString("net_amount")).containsExactly("92.00", "10.00");
    assertThat(back.at("/notes/0/text").asString())
        .isEqualTo("Two lines, with <&  and ?+:'  in them");
    assertThat(file.notes().getFirst())
        .contains("no place for", "payment_means", "prepaid", "attachments");
    assertThat(file.notes().getLast()).contains("changed form", "notes[].text");
    assertThat(json(read(text(Specimens.order(), Syntax.X12))).path("payable").asString())
        .isEqualTo("123.42");
  }

  @Test
  void documentThatWouldBecomeAnotherIsRefused() {
    assertRefused(
        invoiceJson().put("order_number", "X".repeat(23)),
        Syntax.X12,
        "cannot hold the order_number");
    assertRefused(invoiceJson().put("number", "A*B"), Syntax.X12, "cannot hold the number");
    assertRefused(
        invoiceJson().put("number", "X".repeat(23)), Syntax.X12, "the document has no number");
    assertRefused(
        invoiceJson().put("payable", new BigDecimal("101.055")),
        Syntax.X12,
        "cannot hold the payable");
    assertRefused(invoiceJson().without("currency"), Syntax.UBL, "UBL needs a currency");
    assertRefused(
        DocumentJson.of(Specimens.order()), Syntax.CII, "order PO-1 cannot be written as CII");
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "EDIFACT", "X12"})
  void severalGoIntoOneFile(Syntax syntax) {
    List<TradeDocument> two =
        List.of(invoice(), Specimens.of(invoiceJson().put("number", "2026/18")));

    assertThat(Documents.read(Documents.write(two, syntax).bytes()).documents())
        .extracting(TradeDocument::number)
        .containsExactly("2026/17", "2026/18");
  }

  @Test
  void invoiceThatLacksWhatTheStandardAsksForDoesNotClaimIt() {
    ObjectNode json = invoiceJson().without("specification");
    assertThat(text(Specimens.of(json), Syntax.UBL)).contains(">urn:cen.eu:en16931:2017<");
    json.withObjectProperty("buyer").remove("address");

    Writing file = Documents.write(List.of(Specimens.of(json)), Syntax.UBL);

    assertThat(new String(file.bytes(), UTF_8)).doesNotContain("en16931");
    assertThat(file.notes())
        .containsExactly(
            "invoice 2026/17 falls short of EN 16931, for it has no buyer.address.country");
  }

  @Test
  void amountsBeyondADoubleStayExact() {
    var amount = new BigDecimal("90071992547409931.01");
    TradeDocument large = Specimens.of(invoiceJson().put("payable", amount));

    for (Syntax syntax : Syntax.values()) {
      assertThat(json(read(text(large, syntax))).path("payable").decimalValue())
          .as(syntax.name())
          .isEqualTo(amount);
    }
  }

  private static void assertRefused(ObjectNode json, Syntax syntax, String cause) {
    assertThatThrownBy(() -> text(Specimens.of(json), syntax))
        .isInstanceOf(DocumentFault.class)
        .hasMessageContaining(cause);
  }
}
