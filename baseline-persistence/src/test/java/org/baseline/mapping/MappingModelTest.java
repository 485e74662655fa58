package org.baseline.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.zk.record.CanonicalText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class MappingModelTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          integer  | 7                    | 7; 7.0; 70e-1; "7"; "007"; "7.0"; "0.7E+1"
          integer  | 12345678901234567890 | 12345678901234567890; 12345678901234567890.0
          integer  | 1000                 | 1000; 1e3; "1e3"
          integer  | 0                    | 0; -0.0; "-0"; "000"
          decimal  | -7.5                 | -7.5; -7.500; "-07.50"; -75e-1
          datetime | 2026-01-31T08:30:00Z | "2026-01-31T09:30+01:00"; "2026-01-31T08:30:00.000Z"
          date     | 2026-01-31           | "2026-01-31"
          boolean  | true                 | true
          string   | 007                  | "007"
          any      | 007                  | "007"
          any      | 12345678901234567890 | 12345678901234567890; 1234567890123456789.00e1
          any      | 0.5                  | 0.5; 0.50
          any      | {"a":1,"b":2e1}      | {"a": 1, "b": 20}; {"b": 2e1, "a": 1.0}
          list     | [1,"x"]              | [1, "x"]; [1.0, "x"]
          """)
  void everySpellingOfAKeyGivesOneIdWhateverTheSenderCallsIt(
      String type, String id, String spellings) {
    MappingModel model = keyedBy(type);

    assertThat(spellings.split(";"))
        .extracting(key -> model.businessIdOf(record(key), "the sender's"))
        .containsOnly(id);
  }

  @Test
  void recordWithoutItsKeyGoesByWhatItsSenderCallsIt() {
    assertThat(keyedBy("integer").businessIdOf(record("null"), "A-1")).isEqualTo("A-1");
    assertThat(keyedBy("integer").businessIdOf(Json.tree("{}"))).isEmpty();
  }

  @Test
  void keyThatHasYetToBeCheckedIsNotWrittenOutInFull() {
    MappingModel model = keyedBy("integer");

    assertThat(model.businessIdOf(record("\"1e999999999\""))).contains("1e999999999");
    assertThat(model.businessIdOf(record("1e999999999"))).contains("1E+999999999");
    assertThat(model.businessIdOf(record("\"seven\""))).contains("seven");
  }

  @Test
  void idThatAClientGivesIsReadAsTheKeysType() {
    assertThat(keyedBy("integer").businessIdNamed("007")).isEqualTo("7");
    assertThat(keyedBy("integer").businessIdNamed("PO-7")).isEqualTo("PO-7");
    assertThat(keyedBy("string").businessIdNamed("007")).isEqualTo("007");
    assertThat(CanonicalText.readingsOf("007")).containsExactly("007", "7");
    assertThat(CanonicalText.readingsOf("PO-7")).containsExactly("PO-7");
  }

  private static JsonNode record(String key) {
    return Json.tree("{\"number\": " + key + "}");
  }

  private static MappingModel keyedBy(String type) {
    UUID id = UUID.randomUUID();
    var key =
        new MappingField(
            id, "number", type, null, null, true, false, null, null, List.of(), null, null, null,
            null);
    return new MappingModel(id, "order", null, null, null, null, List.of(key));
  }
}
