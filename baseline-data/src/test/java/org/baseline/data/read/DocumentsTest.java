package org.baseline.data.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.data.read.Reading.json;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** JSON and XML. */
class DocumentsTest {
  private static final String UBL = "urn:oasis:names:specification:ubl:schema:xsd:";

  private Reading read;

  @BeforeEach
  void inFolder(@TempDir Path folder) {
    read = new Reading(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'id': 9007199254740993, 'sum': 0.10}, {'id': 2, 'tags': ['ü']}]",
        "{'id': 9007199254740993, 'sum': 0.10}\r\n\r\n{'id': 2, 'tags': ['ü']}",
        "{'orders': [{'id': 9007199254740993, 'sum': 0.10}, {'id': 2, 'tags': ['ü']}]}",
        "// export\n[{'id': 9007199254740993, 'sum': 0.10,}, {'id': 2, 'tags': ['ü']},]"
      })
  void jsonRowsKeepEveryDigit(String text) {
    String expected = "[{'id':9007199254740993,'sum':0.10},{'id':2,'tags':['ü']}]";

    assertThat(read.rows(text.replace('\'', '"').getBytes(UTF_16)))
        .hasToString(expected.replace('\'', '"'));
  }

  @Test
  void objectWithMoreThanAListIsOneRowUnlessAPathIsGiven() {
    String text = json("{'lines': [{'n': 1}, {'n': 2}], 'id': 7}").toString();

    assertThat(read.rows(text)).hasSize(1);
    assertThat(read.with("{'Rows': 'lines'}").rows(text)).isEqualTo(json("[{'n': 1}, {'n': 2}]"));
    assertThatThrownBy(() -> read.with("{'Rows': 'items'}").rows(text))
        .hasMessageContaining("no rows at /items");
  }

  @Test
  void childrenOfAListingRootAreTheRows() {
    String text =
        """
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <orders xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
          <order id="1"><city> Köln </city><kg>1</kg><kg unit="t"><![CDATA[2]]></kg></order>
          <order id="2"><city i:nil="true"/><note>R &amp; D</note></order>
        </orders>\
        """;

    assertThat(read.rows(text.getBytes(ISO_8859_1)))
        .isEqualTo(
            json(
                """
                [{'@id': '1', 'city': 'Köln', 'kg': ['1', '2'], 'kg@unit': [null, 't']},
                 {'@id': '2', 'city': null, 'note': 'R & D'}]\
                """));
    assertThat(read.open("file", text).firstRows()).extracting(Row::line).containsExactly(3L, 4L);
  }

  @Test
  void ublGoesByNamespaceWhateverThePrefixes() {
    JsonNode rows =
        read.rows(
            """
            <n:Order xmlns:n="%sOrder-2" xmlns="%<sCommonBasicComponents-2" xmlns:cbc="urn:other">
              <cbc:ID>not UBL's</cbc:ID><ID>A-1</ID><Quantity unitCode="KGM">1.500</Quantity>
            </n:Order>\
            """
                .formatted(UBL));

    assertThat(rows.at("/0/Order/ID").asString()).isEqualTo("A-1");
    assertThat(rows.at("/0/Order/{urn:other}ID").asString()).isEqualTo("not UBL's");
    assertThat(rows.at("/0/Order/Quantity").asString()).isEqualTo("1.500");
    assertThat(rows.at("/0/Order/Quantity@unitCode").asString()).isEqualTo("KGM");
  }

  @Test
  void entitiesAreNeverRead() throws IOException {
    Path other = Files.writeString(read.folder().resolve("other.txt"), "private");
    String text = "<!DOCTYPE a [<!ENTITY e SYSTEM \"%s\">]><a><b>&e;</b></a>";

    assertThatThrownBy(() -> read.rows(text.formatted(other.toUri())))
        .hasMessageContaining("Entities of a DOCTYPE are never read");
    assertThat(read.rows("<!DOCTYPE a SYSTEM \"absent.dtd\"><a><b>1</b></a>"))
        .isEqualTo(json("[{'a': {'b': '1'}}]"));
  }

  @Test
  void listMayBeLongerThanOneRow() {
    String row = "<r><a>" + "&amp;x".repeat(200) + "</a></r>\n";

    assertThat(read.open("file", "<all>" + row.repeat(4000) + "</all>").rowCount()).isEqualTo(4000);
    assertThatThrownBy(() -> read.rows("<all><b/>" + row.repeat(4000) + "</all>"))
        .hasMessageContaining("set the path");
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> read.rows("<a>".repeat(100_000)))
        .hasMessageContaining("deeper than 32");
    assertThatThrownBy(() -> read.rows("[".repeat(100_000))).hasMessageContaining("deeper than 32");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[{'a': 1},\\n{'a': 2      | line 2: not valid JSON",
        "{'a': 1, 'a': 2}         | Duplicate",
        "[{'a': 1},\\n7]           | line 2: a row must be a JSON object",
        "{'a': 1e999999999}       | line 1, column a: a number has more than",
        "{'a': '03/04/2025'}      | ambiguous",
        "<a>\\n<b></a>             | line 2: not valid XML",
        "<a><b>1</b></a><a/>      | not valid XML"
      })
  void brokenDocumentIsRefusedWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> read.rows(text.replace('\'', '"').translateEscapes()))
        .isInstanceOf(Unreadable.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<StandardBusinessDocument><StandardBusinessDocumentHeader><A>1</A></StandardBusinessDocumentHeader>%s</StandardBusinessDocument>",
        "<XHE><Header><ID>9</ID></Header><Payloads><Payload><ID>8</ID><PayloadContent>%s</PayloadContent></Payload></Payloads></XHE>",
        "<s:Envelope xmlns:s='http://www.w3.org/2003/05/soap-envelope'><s:Header/><s:Body>%s</s:Body></s:Envelope>"
      })
  void documentInAnEnvelopeReadsAsItDoesAlone(String envelope) {
    String invoice =
        "<Invoice xmlns='%sInvoice-2'><ID>1</ID><ID xmlns='urn:other'>2</ID></Invoice>"
            .formatted(UBL);

    assertThat(read.rows(envelope.formatted(invoice))).isEqualTo(read.rows(invoice));
    assertThat(read.open("file", envelope.formatted(invoice)).notes())
        .singleElement()
        .asString()
        .contains("out of its envelope");
    assertThatThrownBy(() -> read.rows(envelope.formatted("")))
        .hasMessageContaining("holds no document");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{\"a\": NaN}]",
        "[{\"a\": 007}]",
        "[{\"a\": +1}]",
        "[{\"a\": [1}]",
        "[{\"a\": 1} # note\n]"
      })
  void faultInJsonNamesNoSettingOfTheParser(String text) {
    assertThatThrownBy(() -> read.rows(text))
        .hasMessageContaining("not valid JSON")
        .hasMessageNotContainingAny("Feature", "Source", "enable");
  }

  @Test
  void pageOfEntitiesIsItsItemsAndKnowsThatItIsAPart() {
    String page = "{'Items': [%s, %<s], 'TotalCount': %d, 'Next': null}".replace('\'', '"');
    String entity =
        json("{'Bruce': {'ID': 'a', 'Created': '2025-03-04T00:00:00Z'}, 'n': [1]}").toString();

    assertThat(read.open("file", page.formatted(entity, 2)))
        .returns(2L, DataFile::rowCount)
        .returns(false, DataFile::isPartial);
    assertThat(read.open("file", page.formatted(entity, 55)).isPartial()).isTrue();
    assertThat(read.rows(page.formatted("{}", 2))).hasSize(1);
  }
}
