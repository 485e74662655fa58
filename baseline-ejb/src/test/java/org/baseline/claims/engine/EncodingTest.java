package org.baseline.claims.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.claims.attestation.Batch;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.model.Finding;
import org.baseline.claims.model.SubjectType;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Holds the encoding to the vectors that the manual publishes. */
class EncodingTest {
  @Test
  void primitivesAreEncodedAsPublished() {
    Map.of(
            "bool", new CanonicalEncoding().bool(true),
            "u32", new CanonicalEncoding().u32(258),
            "fixed", new CanonicalEncoding().fixed(new BigDecimal("42.3")),
            "time", new CanonicalEncoding().time(Instant.parse("2026-02-01T00:00:00Z")),
            "string", new CanonicalEncoding().string("é"),
            "enum", new CanonicalEncoding().name(SubjectType.TX),
            "option", new CanonicalEncoding().option(7L, CanonicalEncoding::u32),
            "array", new CanonicalEncoding().array(List.of(true, false), CanonicalEncoding::bool),
            "map", new CanonicalEncoding().map(Map.of("b", "2", "a", "1")))
        .forEach(
            (type, encoding) ->
                assertThat(encoding.hex()).as(type).isEqualTo("0x" + published(type)));
  }

  @Test
  void exampleHasThePublishedIds() throws IOException {
    Finding finding = ExampleChain.evaluate().finding();

    assertThat(finding.result().measurements()).hasToString(published("measurements"));
    assertThat(finding.result().verdictText()).isEqualTo(published("verdictText"));
    assertThat(finding.graph().summary()).isEqualTo(published("summary"));
    assertThat(finding.claim().claimId()).isEqualTo(published("claimId"));
    assertThat(finding.evidence().getFirst().evidenceId()).isEqualTo(published("evidenceId"));
    assertThat(finding.graph().graphId()).isEqualTo(published("graphId"));
    assertThat(finding.voId()).isEqualTo(published("voId"));
    assertThat(new Batch(List.of(finding.voId())).proof(0).root()).isEqualTo(published("root"));
  }

  @Test
  void spellingOfAValueDoesNotChangeTheId() {
    ObjectNode respelled = ExampleChain.submission().putNull("predicateVersion");
    respelled.withObject("/parameters").put("atLeast", "01.0").putNull("token");
    respelled.withObject("/context").put("timeTo", "2026-02-01T01:00:00+01:00");

    assertThat(ExampleChain.claim(respelled).claimId()).isEqualTo(published("claimId"));
  }

  @Test
  void mapIsInTheOrderOfUtf8AndNotOfUtf16() {
    String hex = new CanonicalEncoding().map(Map.of("\uD83D\uDE00", "", "\uFF21", "")).hex();

    assertThat(hex).containsSubsequence("efbca1", "f09f9880");
  }

  @Test
  void whatDoesNotFitIsRefusedAndNotRounded() {
    assertThat(new CanonicalEncoding().fixed(new BigDecimal("-0.00000001")).hex())
        .isEqualTo("0x" + "ff".repeat(8));
    assertThatThrownBy(() -> new CanonicalEncoding().fixed(new BigDecimal("1e-9")))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> new CanonicalEncoding().u32(1L << 32))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new CanonicalEncoding().u64(-1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  /** The last cell of the table row that begins with this word. */
  private static String published(String row) {
    Matcher cell =
        Pattern.compile("(?m)^\\| " + row + " \\|.*`([^`]+)` \\|$").matcher(ExampleChain.MANUAL);
    assertThat(cell.find()).as(row).isTrue();
    return cell.group(1);
  }
}
