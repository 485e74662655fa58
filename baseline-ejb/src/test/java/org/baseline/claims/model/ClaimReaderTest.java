package org.baseline.claims.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.claims.engine.ExampleChain;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refused;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ClaimReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'schemaVersion':'1','statement':null,'subject':{'type':'token'},'context':{'blockTo':1.5}} | INVALID_CLAIM | schemaVersion statement subject.type context.blockTo
          {'subject':{'ref':{'accountAddress':'0x12'}}} | INVALID_CLAIM              | subject.ref.accountAddress
          {'parameters':{'atLeast':null,'top':1}}       | INVALID_CLAIM              | parameters.atLeast parameters.top
          {'predicate':'is_good'}                       | INVALID_PREDICATE          | predicate
          {'predicateVersion':'2.0.0'}                  | PREDICATE_VERSION_MISMATCH | predicateVersion
          {'subject':{'type':'POOL'}}                   | INVALID_SUBJECT            | subject.type
          {'context':{'blockTo':0}}                     | INVALID_CONTEXT            | context.blockTo
          {'scope':{'maxHops':0,'evidenceAllowlist':['SOCIAL_POST']}} | INVALID_SCOPE | scope.maxHops scope.evidenceAllowlist
          """)
  void wrongClaimIsRefusedWithItsCodeAndFields(String change, ErrorCode code, String fields) {
    Refused refused = exampleWith(change);

    assertThat(refused.refusal().code()).isEqualTo(code);
    assertThat(refused.fields()).containsExactly(fields.split(" "));
  }

  @Test
  void chainThatIsNotConfiguredIsNamedBeforeItsAddressesAreJudged() {
    Refused refused =
        exampleWith(
            """
            {'subject':{'chain':'solana','ref':{'accountAddress':'6EF8rrecthR5'}},
             'context':{'chain':'solana'}}
            """);

    assertThat(refused.refusal().code()).isEqualTo(ErrorCode.INVALID_CONTEXT);
    assertThat(refused.fields()).containsExactly("context.chain");
    assertThat(refused.refusal()).hasMessageContaining("solana, which is not configured");
  }

  private static Refused exampleWith(String change) {
    JsonNode claim =
        Json.MAPPER
            .readerForUpdating(ExampleChain.submission())
            .readValue(change.replace('\'', '"'));
    return Refused.by(() -> ExampleChain.claim(claim));
  }
}
