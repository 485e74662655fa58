package org.baseline.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.documents.Specimens.json;
import static org.baseline.documents.Specimens.sample;

import java.io.IOException;
import java.math.BigDecimal;
import org.baseline.documents.model.TradeDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Files that others wrote, with the totals that they state. */
class SamplesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          en16931/ubl-tc434-example1.xml,    invoice,     20, EUR, 250.33
          en16931/CII_example1.xml,          invoice,     20, EUR, 250.33
          en16931/EDIFACT_EXAMPLE1.TXT,      invoice,     20, EUR, 250.33
          en16931/ubl-tc434-example2.xml,    invoice,      5, NOK, 801.78
          en16931/CII_example2.xml,          invoice,      5, NOK, 801.78
          en16931/ubl-tc434-example4.xml,    invoice,      3, DKK, 4675.00
          en16931/CII_example4.xml,          invoice,      3, DKK, 4675.00
          en16931/EDIFACT_EXAMPLE4.TXT,      invoice,      3, DKK, 4675.00
          en16931/ubl-tc434-example7.xml,    invoice,      2, SEK, 3200.00
          en16931/ubl-tc434-creditnote1.xml, credit_note,  1, EUR, 100.11
          en16931/BIS3_Invoice_negativ.XML,  invoice,      1, DKK, -782179.43
          en16931/huf_example_cii.xml,       invoice,      3, HUF, 87859.00
          factur-x/EN16931_Einfach.pdf,      invoice,      2, EUR, 529.87
          factur-x/EN16931_Gutschrift.pdf,   invoice,      2, EUR, 529.87
          edi/invoic_d93a_una.edi,           invoice,      3,    , 901.78
          edi/invoic_d97b.edi,               invoice,      2, USD, 2137.58
          edi/simple810.edi,                 invoice,      7, USD, 2554.38
          edi/invoice810_po850_dual.edi,     invoice,      7, USD, 2554.38
          ubl/UBL-Invoice-2.0-Example.xml,   invoice,      1, GBP, 107.50
          ubl/UBL-Order-2.0-Example.xml,     order,        1, GBP, 100.00
          ubl/UBL-Order-2.1-Example.xml,     order,        2, SEK, 6225.00
          """)
  void isReadWithItsTotals(String file, String kind, int lines, String currency, BigDecimal payable)
      throws IOException {
    Reading reading = Documents.read(sample(file));

    JsonNode json = json(reading);
    assertThat(json.path("kind").asString()).isEqualTo(kind);
    assertThat(json.path("lines")).hasSize(lines);
    assertThat(json.path("currency").stringValue(null)).isEqualTo(currency);
    assertThat(json.path("payable").decimalValue()).isEqualTo(payable);
    // OASIS's order states a tax that its amount due leaves out.
    assertThat(
            reading.notes().stream()
                .anyMatch(note -> note.matches("(document 1: )?\\w+ is given as.*")))
        .isEqualTo(file.contains("Order-2.1"));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          edi/855-inbound.edi,                    order_response,  365465413, 8
          edi/asn856.txt,                         despatch_advice, 99999817,  24
          ubl/UBL-DespatchAdvice-2.0-Example.xml, despatch_advice, AEG012345, 90
          ubl/UBL-ReceiptAdvice-2.0-Example.xml,  receipt,         AEG012345, 90
          """)
  void followsItsOrder(String file, String kind, String order, BigDecimal quantity)
      throws IOException {
    JsonNode json = json(Documents.read(sample(file)));

    assertThat(json.path("kind").asString()).isEqualTo(kind);
    assertThat(json.path("order_number").asString()).isEqualTo(order);
    assertThat(json.at("/lines/0/quantity").decimalValue()).isEqualTo(quantity);
  }

  @ParameterizedTest
  @CsvSource({
    "edi/po850.txt, SE*, 33, 21, 7186.80",
    "edi/orders-with-group.edi, UNT+, 21, 18, 3686.40"
  })
  void thatLacksSegmentsIsRefusedUntilItsCountIsRight(
      String file, String trailer, int stated, int found, BigDecimal lineTotal) throws IOException {
    String text = new String(sample(file), UTF_8);

    Specimens.assertRefused(text, "it counts " + stated + " segments, but there are " + found);
    JsonNode order = json(Specimens.read(text.replace(trailer + stated, trailer + found)));
    assertThat(
            order
                .path("lines")
                .valueStream()
                .map(line -> line.path("net_amount").decimalValue())
                .reduce(BigDecimal::add))
        .contains(lineTotal);
  }

  @Test
  void interchangeGivesEachDocumentAndSaysWhichDoesNotAddUp() throws IOException {
    Reading reading = Documents.read(sample("edi/invoice810_po850_dual.edi"));

    assertThat(reading.documents())
        .extracting(TradeDocument::title)
        .containsExactly("invoice 00001", "invoice 00001", "order S115921858");
    assertThat(reading.notes())
        .contains("document 2: payable is given as 2554.38, but its parts add up to 1851.00");
  }

  @Test
  void oneInvoiceIsTheSameFromThreeSyntaxesOnceTheFilesSayTheSame() throws IOException {
    // The authors gave the UBL another unit and address, and the EDIFACT a process.
    String ubl =
        new String(sample("en16931/ubl-tc434-example4.xml"), UTF_8)
            .replace("\"EA\"", "\"C62\"")
            .replace("antonio@SubscriptionsSeller", "Anthon@SellerCompany");
    String edifact =
        new String(sample("en16931/EDIFACT_EXAMPLE4.TXT"), UTF_8).replace("DOC++P1+", "DOC+++");

    assertThat(Documents.read(sample("en16931/CII_example4.xml")).documents())
        .isEqualTo(Specimens.read(ubl).documents())
        .isEqualTo(Specimens.read(edifact).documents());
  }
}
