package org.baseline.claims;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.platform.Fuzzer.fuzzJson;
import static org.baseline.platform.Fuzzer.fuzzText;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.claims.engine.ExampleChain;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class ClaimsFuzzTest {
  @TestFactory
  Stream<DynamicTest> whatAClientSends() {
    String cursor =
        Cursor.parse(null, 1)
            .slice(List.of("account_balance@1.0.0", "next"), key -> key)
            .pagination()
            .cursor();
    return Stream.of(
        fuzzJson("claim", ExampleChain.submission(), ExampleChain::claim, Refusal.class),
        fuzzText("cursor", cursor, text -> Cursor.parse(text, null), Refusal.class));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e2147483647", "1e-2147483647"})
  void numberWithAHugeExponentIsRefusedWithoutBeingWrittenOut(String number) {
    ObjectNode submission = ExampleChain.submission();
    submission.withObject("/parameters").set("atLeast", Json.tree(number));

    assertThatThrownBy(() -> ExampleChain.claim(submission))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("atLeast must be a whole number");
  }
}
