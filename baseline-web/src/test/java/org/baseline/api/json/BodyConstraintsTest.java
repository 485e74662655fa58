package org.baseline.api.json;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.List;
import org.baseline.platform.CamelCase;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyConstraintsTest {
  private static final Validator VALIDATOR =
      Validation.byDefaultProvider()
          .configure()
          .messageInterpolator(new ParameterMessageInterpolator())
          .buildValidatorFactory()
          .getValidator();

  record Order(
      @Required String orderNumber,
      @Required @JsonProperty("Items") List<String> lines,
      String note) {}

  @CamelCase
  record Refresh(@Required String refreshToken) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                         | order_number
          null                                       | order_number
          {"order_number": null, "Items": []}        | order_number
          {"order_number": " \\u2003", "Items": []}  | order_number
          {"order_number": "PO-1"}                   | Items
          """)
  void firstMissingPartIsNamedAsTheClientWritesIt(String body, String field) {
    assertMissing(body, Order.class, field);
  }

  @Test
  void verificationApiKeepsItsCamelCase() {
    assertMissing("{}", Refresh.class, "refreshToken");
  }

  @Test
  void emptyListIsGivenAndOtherPartsMayBeLeftOut() {
    assertThatCode(() -> check("{\"order_number\": \"PO-1\", \"Items\": []}", Order.class))
        .doesNotThrowAnyException();
  }

  private static void assertMissing(String body, Class<? extends Record> type, String field) {
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(() -> check(body, type))
        .returns(ErrorCode.INVALID, Refusal::code)
        .returns(List.of(new Refusal.Problem(field + " is required", field)), Refusal::problems);
  }

  private static void check(String body, Class<? extends Record> type) {
    BodyConstraints.check(VALIDATOR, JsonBinding.bind(Json.tree(body), type));
  }
}
