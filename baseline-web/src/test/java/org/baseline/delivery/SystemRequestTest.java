package org.baseline.delivery;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class SystemRequestTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type       | "sap"                                | no connector
          type       | "dynamics365"                        | no connector
          auth       | {"require_client_credentials": true} | not supported
          middleware | {"outbound": {"url": "x"}}           | not supported
          events     | ["record.booked"]                    | and not record.booked
          instance_statuses | ["running"]                   | and not running
          """)
  void whatTheNodeCannotDoIsRefusedByName(String field, String value, String complaint) {
    ObjectNode erp = Json.MAPPER.createObjectNode().put("name", "ERP").put("type", "webhook");
    var request = Json.MAPPER.treeToValue(erp.set(field, Json.tree(value)), SystemRequest.class);

    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(() -> request.details(_ -> List.of()))
        .withMessageContaining(complaint)
        .extracting(refusal -> refusal.problems().getFirst().field())
        .isEqualTo(field);
  }
}
