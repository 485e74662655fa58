package org.baseline.zk.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.record.Examples.JSON;
import static org.baseline.zk.record.Examples.decimal;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.json;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RecordCheckTest {
  private static final Model MODEL =
      model(
          field("count", "integer"),
          decimal("price", 2),
          field("rate", "decimal"),
          field("name", "string"),
          field("paid", "boolean"),
          field("day", "date"),
          field("at", "datetime"),
          field("shape", "geometry"),
          list("notes", 2),
          list("lines", 2, new Field("sku", "string", true, null, null, List.of())));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'count': null, 'extra': {'anything': [1, 'two', null]}, 'shape': [[0.5]]}",
        "{'count': '-12', 'price': '0.10', 'rate': 1e-4}",
        "{'count': 12.0, 'price': 0.100}",
        "{'day': '2024-02-29', 'at': '2026-01-31T09:30:00.123456789+05:30'}",
        "{'notes': ['a', 'b'], 'lines': [{'sku': '', 'more': 1}]}"
      })
  void recordThatFitsIsAccepted(String record) {
    assertThat(unread(json(record))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          []                            | ``           | the record must be a JSON object
          {'price': 0.105}              | price        | is 0.105 and may have at most 2 decimals
          {'rate': '0.00001'}           | rate         | at most 4 decimals
          {'count': 1.5}                | count        | must be a whole number
          {'count': '1,000'}            | count        | must be a number
          {'count': ' 1'}               | count        | must be a number
          {'count': '١٢'}               | count        | must be a number
          {'count': 'NaN'}              | count        | must be a number
          {'count': true}               | count        | must be a number
          {'count': 1e999999999}        | count        | more than 400 digits
          {'count': '1e999999999'}      | count        | more than 400 digits
          {'count': '1e99999999999'}    | count        | must be a number
          {'price': '1e-999999999'}     | price        | more than 400 digits
          {'x': {'y': [1e999999999]}}   | x.y[0]       | more than 400 digits
          {'name': 7}                   | name         | must be a string
          {'name': 'a\\u0000'}          | name         | holds a NUL
          {'x': ['\\ud800']}            | x[0]         | half of a surrogate pair
          {'x': {'\\u0000': 1}}         | x            | whose name holds a NUL
          {'paid': 'true'}              | paid         | must be true or false
          {'day': '2026-02-29'}         | day          | must be a date such as
          {'day': '+12026-01-01'}       | day          | must be a date such as
          {'day': 20260131}             | day          | must be a date such as
          {'at': '2026-01-31T09:30:00'} | at           | must be a time with offset
          {'lines': {}}                 | lines        | must be a list
          {'notes': [1, 2, 3]}          | notes        | has 3 items, and max_items is 2
          {'lines': [{'sku': 'A'}, {}]} | lines[1].sku | is required
          {'lines': [null]}             | lines[0]     | must be a JSON object
          """)
  void violationNamesItsField(String record, String field, String complaint) {
    assertThat(unread(json(record)))
        .singleElement()
        .satisfies(
            violation -> {
              assertThat(violation.field()).isEqualTo(field);
              assertThat(violation.message()).startsWith(field).contains(complaint);
            });
  }

  @Test
  void hugeNumberTravelsUnlessARuleReadsIt() {
    String word = BigInteger.TWO.pow(256).subtract(BigInteger.ONE).toString();
    for (String number : List.of(word, "1e25", "9223372036854775808", "-9223372036854775809")) {
      JsonNode record = json("{'count': " + number + "}");

      assertThat(unread(record)).isEmpty();
      assertThat(reading("count", record).violations())
          .singleElement()
          .asString()
          .contains("must be from -9223372036854775808 to 9223372036854775807");
    }
  }

  @Test
  void integerBeyondADoubleIsReadExactly() {
    assertThat(reading("count", json("{'count': 9007199254740993}")).values().values())
        .containsValue(new Value.Amount(new BigDecimal("9007199254740993")));
  }

  @Test
  void numberThatHasBeenADoubleIsRefused() {
    assertThat(unread(JSON.createObjectNode().put("price", 0.1)))
        .singleElement()
        .asString()
        .contains("price was read as a floating-point number");
  }

  @Test
  void violationsAreCountedUpToAHundred() {
    assertThat(unread(json("{'x': [" + "1e999,".repeat(500) + "0]}"))).hasSize(100);
  }

  @Test
  void badModelNamesEachProblem() {
    Model model =
        model(
            field("a", "string"),
            field("a", "integer"),
            field(" ", "string"),
            field("open", "list"),
            list("lines", 10_001, decimal("price", 19)));

    assertThat(MODEL.problems()).isEmpty();
    assertThat(model.problems())
        .extracting(Violation::message)
        .containsExactly(
            "a is defined twice",
            "a field needs a name",
            "open is a list and needs max_items from 1 to 10000",
            "lines is a list and needs max_items from 1 to 10000",
            "lines.price needs a scale from 0 to 18");
  }

  @Test
  void canonicalFormHasOneSpellingForEachDocument() {
    JsonNode sent =
        json("{'b': [440.00, 1e25, 0.10, -0.0, 7], 'a': {'é': '\\u001f\\n', 'z': null}}");
    JsonNode stored =
        json(
            "{'a':{'z':null,'\\u00e9':'\\u001F\\u000a'},'b':[440,1%s,0.1,0,7.0]}"
                .formatted("0".repeat(25)));

    assertThat(CanonicalJson.write(sent))
        .isEqualTo("{\"a\":{\"z\":null,\"é\":\"\\u001f\\n\"},\"b\":[44e1,1e25,1e-1,0,7]}");
    assertThat(CanonicalJson.digest(sent)).isEqualTo(CanonicalJson.digest(stored));
  }

  @Test
  void numberWhoseExponentIsBeyondAnIntHasASpellingToo() {
    assertThat(CanonicalJson.write(json("[100e2147483647, -2500.0, 0e9]")))
        .isEqualTo("[1e2147483649,-25e2,0]");
  }

  @Test
  void documentsThatDifferHaveDifferentDigests() {
    List<String> documents =
        List.of(
            "{}",
            "{'a': null}",
            "{'a': 9007199254740992}",
            "{'a': 9007199254740993}",
            "{'a': '9007199254740993'}",
            "{'a': 'x', 'b': 'y'}",
            "{'a': 'x\\',\\'b\\':\\'y'}",
            "{'a': '?'}",
            "{'a': '\\ud800'}",
            "{'a': '\\\\ud800'}");

    assertThat(documents.stream().map(Examples::json).map(CanonicalJson::digest))
        .doesNotHaveDuplicates();
  }

  private static List<Violation> unread(JsonNode record) {
    return new RecordCheck(MODEL, model(), record).violations();
  }

  private static RecordCheck reading(String field, JsonNode record) {
    return new RecordCheck(MODEL, MODEL.only(Set.of(List.of(field))), record);
  }
}
