package org.baseline.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.documents.Documents;
import org.baseline.documents.Syntax;
import org.baseline.documents.Writing;
import org.baseline.documents.model.TradeDocument;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiling a set of rules takes seconds. */
@Tag("slow")
class OfficialRulesTest {
  private static final Path SPECIMENS = Path.of("../baseline-documents/src/test/resources");

  @ParameterizedTest
  @EnumSource(names = {"UBL", "CII", "EDIFACT"})
  void invoiceAndCreditNoteWithEveryFieldPassAsWeWriteThem(Syntax syntax) throws IOException {
    String credit =
        invoice().replace("\"invoice\"", "\"credit_note\"").replace("\"380\"", "\"381\"");

    for (String json : List.of(invoice(), credit)) {
      Verdict verdict = verdictOn(written(json, syntax));
      assertThat(verdict.findings()).filteredOn(Finding::isFatal).isEmpty();
      assertThat(String.join(" ", verdict.checkedBy()))
          .contains("schema", "EN 16931", "Peppol BIS Billing");
    }
  }

  @Test
  void otherKindsFitTheSchemaAndTheOrderPassesPeppols() throws IOException {
    List<TradeDocument> others =
        Documents.read(Files.readAllBytes(SPECIMENS.resolve("others.json"))).documents();
    List<String> roots = List.of("Order", "OrderResponse", "DespatchAdvice", "ReceiptAdvice");

    for (int i = 0; i < roots.size(); i++) {
      assertThat(
              Schemas.check(
                  roots.get(i), Documents.write(others.subList(i, i + 1), Syntax.UBL).bytes()))
          .isEmpty();
    }
    Verdict order =
        verdictOn(new String(Documents.write(others.subList(0, 1), Syntax.UBL).bytes(), UTF_8));
    assertThat(order.findings()).filteredOn(Finding::isFatal).isEmpty();
    assertThat(order.checkedBy().getLast()).contains("Peppol BIS Order");
  }

  @ParameterizedTest
  @ValueSource(strings = {"en16931", "factur-x"})
  void publicSamplesPassAndSoDoesAllThatWeMakeOfThem(String folder) throws IOException {
    String samples = System.getenv("BASELINE_SAMPLES");
    assumeTrue(samples != null, "BASELINE_SAMPLES is not set");
    try (Stream<Path> listed = Files.list(Path.of(samples, folder))) {
      List<Path> files = listed.toList();
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        byte[] given = Files.readAllBytes(file);
        List<TradeDocument> documents = Documents.read(given).documents();
        assertThat(OfficialRules.check(given)).as("%s", file).allMatch(Verdict::isValid);
        for (Syntax syntax : List.of(Syntax.UBL, Syntax.CII, Syntax.EDIFACT)) {
          Writing ours = Documents.write(documents, syntax);
          assertThat(OfficialRules.check(ours.bytes()))
              .as("%s as %s", file, syntax)
              .allMatch(Verdict::isValid);
          if (syntax != Syntax.EDIFACT || ours.notes().isEmpty()) {
            assertThat(Documents.read(ours.bytes()).documents())
                .as("%s as %s", file, syntax)
                .isEqualTo(documents);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"UBL", "CII", "EDIFACT"})
  void wrongSumIsNamedByItsRule(Syntax syntax) throws IOException {
    Verdict verdict = verdictOn(written(invoice(), syntax).replace("101.05", "101.06"));

    assertThat(verdict.isValid()).isFalse();
    assertThat(verdict.findings()).extracting(Finding::rule).contains("BR-CO-16");
  }

  @Test
  void peppolsRulesApplyOnlyWhereTheyAreClaimed() throws IOException {
    String ubl = written(invoice(), Syntax.UBL).replaceAll("<cbc:EndpointID.*", "");

    assertThat(verdictOn(ubl).findings())
        .extracting(Finding::rule)
        .contains("PEPPOL-EN16931-R010", "PEPPOL-EN16931-R020");
    assertThat(verdictOn(ubl.replaceFirst("#compliant[^<]*", "")).isValid()).isTrue();
  }

  @Test
  void invoiceThatCannotEvenBeReadIsJudgedInsideItsEnvelope() throws IOException {
    String ubl = written(invoice(), Syntax.UBL).replace("<cbc:ID>2026/17</cbc:ID>", "");
    String wrapped =
        "<StandardBusinessDocument xmlns='urn:envelope'>"
            + ubl.substring(ubl.indexOf("<Invoice"))
            + "</StandardBusinessDocument>";

    assertThat(verdictOn(wrapped).findings()).extracting(Finding::rule).contains("XSD", "BR-02");
  }

  @Test
  void doctypeAndOtherXmlAreRefused() {
    assertThatThrownBy(() -> verdictOn("<!DOCTYPE Invoice SYSTEM 'other.dtd'><Invoice/>"))
        .hasMessageContaining("DOCTYPE");
    assertThatThrownBy(() -> verdictOn("<Catalogue/>")).hasMessageContaining("this is a Catalogue");
    assertThat(verdictOn("<Invoice/>").isValid()).isFalse();
  }

  private static Verdict verdictOn(String file) {
    return OfficialRules.check(file.getBytes(UTF_8)).getFirst();
  }

  private static String invoice() throws IOException {
    return Files.readString(SPECIMENS.resolve("invoice.json"));
  }

  private static String written(String json, Syntax syntax) {
    return new String(
        Documents.write(Documents.read(json.getBytes(UTF_8)).documents(), syntax).bytes(), UTF_8);
  }
}
