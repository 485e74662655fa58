package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import io.nats.client.Connection;
import io.nats.client.Nats;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.Flow;
import org.baseline.system.support.OnChain;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An order, its receipt and its invoice, between two nodes. */
class ProcureToPayIT {
  private static final String MATCH = "quantity <= steps.receipt.quantity";
  private static final String ORDER =
      """
      {"item": "Lingonberry preserve", "quantity": 100, "unit_price": 7391.57, "required_by": "2026-03-01"}""";
  private static final String RECEIPT = "{\"quantity\": 90, \"received_on\": \"2026-03-03\"}";

  private static Flow workflow;
  private static Party buyer;
  private static Party supplier;

  @BeforeAll
  static void deploy() {
    workflow =
        Flow.draft(
                new Step(
                        "order",
                        """
                        [{"name": "item", "type": "string"}, {"name": "quantity", "type": "integer"},
                         {"name": "unit_price", "type": "decimal", "scale": 2},
                         {"name": "required_by", "type": "date"}]""")
                    .rule("quantity > 0"),
                new Step(
                        "receipt",
                        """
                        [{"name": "quantity", "type": "integer"}, {"name": "received_on", "type": "date"}]""")
                    .rule("received_on <= steps.order.required_by + duration(\"72h\")")
                    .offChain(),
                new Step(
                        "invoice",
                        """
                        [{"name": "quantity", "type": "integer"},
                         {"name": "total", "type": "decimal", "scale": 2}]""")
                    .rule(MATCH)
                    .rule("total == quantity * steps.order.unit_price"))
            .deploy();
    buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();
  }

  @Test
  void invoiceForMoreThanWasReceivedIsRefusedAndTheCorrectedOneCompletesTheInstance() {
    Flow instance = workflow.start();
    instance.await(instance.agree(buyer, "order", ORDER), "final");
    String receipt = instance.agree(buyer, "receipt", RECEIPT);
    assertThat(Flow.status(instance.read(supplier))).isEqualTo("running");
    assertThat(instance.steps(supplier))
        .extracting(Flow::status)
        .containsExactly("completed", "completed", "init");

    Reply refused =
        instance
            .execute(supplier, "invoice", "{\"quantity\": 100, \"total\": 739157.00}")
            .expect(422);

    assertThat(refused.text("code")).isEqualTo("rule_broken");
    assertThat(refused.text("message")).contains(MATCH, "100", "90");
    assertThat(instance.executions(supplier)).hasSize(2);
    assertThat(Flow.status(instance.execution(buyer, receipt))).isEqualTo("agreed");

    instance.execute(supplier, "invoice", "{\"quantity\": 90, \"total\": 665241.30}").expect(201);

    instance.awaitStatus("completed").await(receipt, "final");
    assertThat(instance.executions(buyer))
        .extracting(Flow::status)
        .containsExactly("final", "final", "final");
    Waiting.eventually(
        () -> {
          String root = OnChain.latestRoot(workflow.shield());
          assertThat(buyer.rpc("baseline_getRoot", workflow.shield()).asString()).isEqualTo(root);
          assertThat(supplier.rpc("baseline_getRoot", workflow.shield()).asString())
              .isEqualTo(root);
        });
  }

  @Test
  void stepsRunInOrderAndOnce() {
    Flow instance = workflow.start();

    assertThat(instance.execute(buyer, "receipt", RECEIPT).expect(400).text("message"))
        .isEqualTo("workstep order must be executed before receipt");

    instance.execute(buyer, "order", ORDER).expect(201);
    // No wait in between: the node itself waits for the order to be agreed.
    instance.execute(buyer, "receipt", RECEIPT).expect(201);

    assertThat(instance.execute(buyer, "order", ORDER).expect(400).text("message"))
        .contains("already been executed");
  }

  @Test
  void hugeAndTinyNumbersReachTheCounterpartyExactly() {
    String max = BigInteger.TWO.pow(256).subtract(BigInteger.ONE).toString();
    String record =
        """
        {"quantity": 9007199254740993, "unit_price": 0.10, "required_by": "2026-03-01",
         "max": %s, "large": 1e25}"""
            .formatted(max);

    Flow instance = workflow.start();
    JsonNode theirs =
        instance.execution(supplier, instance.agree(buyer, "order", record)).path("record");

    assertThat(theirs.path("quantity").asString()).isEqualTo("9007199254740993");
    assertThat(theirs.path("unit_price").decimalValue()).isEqualTo(new BigDecimal("0.10"));
    assertThat(theirs.path("max").asString()).isEqualTo(max);
    assertThat(theirs.path("large").decimalValue()).isEqualByComparingTo("1e25");
  }

  @ParameterizedTest
  @CsvSource({
    "quantity, 115792089237316195423570985008687907853269984665640564039457584007913129639935",
    "quantity, 1e25",
    "quantity, 1.5",
    "unit_price, 0.105",
    "unit_price, true",
    "required_by, '\"2026-02-30\"'"
  })
  void valueThatARuleReadsAndThatDoesNotFitIsRefusedByName(String field, String value) {
    ObjectNode record = Json.tree(ORDER).asObject().set(field, Json.tree(value));

    Reply refused = workflow.among(buyer).start().execute(buyer, "order", record).expect(422);

    assertThat(refused.json().path("errors").path(0).path("field").asString()).isEqualTo(field);
  }

  @Test
  void retryWithTheSameIdempotencyKeyMakesOneExecution() {
    Flow instance = workflow.start();
    ApiClient keyed = buyer.api().withHeader("Idempotency-Key", UUID.randomUUID().toString());
    String path = instance.pathOf(buyer, "order") + "/execute";

    String first = keyed.post(path, ORDER).expect(201).id();

    assertThat(keyed.post(path, ORDER).expect(201).id()).isEqualTo(first);
    keyed.post(path, ORDER.replace("100", "101")).expect(409);
    instance.await(first, "final");
    assertThat(instance.executions(supplier)).hasSize(1);
  }

  @Test
  void proofVerifiesAgainstItsOwnRecordAndNoOther() {
    Flow instance = workflow.start();
    String verify = instance.pathOf(supplier, "order") + "/verify";
    supplier.api().post(verify, Map.of("proof", "0x00", "witness", Map.of())).expect(400);
    JsonNode execution = instance.execution(supplier, instance.agree(buyer, "order", ORDER));
    Flow other = workflow.start();
    JsonNode otherProof =
        other.execution(supplier, other.agree(buyer, "order", ORDER)).path("proof");
    BiFunction<JsonNode, JsonNode, String> result =
        (proof, witness) ->
            supplier
                .api()
                .post(verify, Map.of("proof", proof, "witness", witness))
                .expect(200)
                .text("result");

    assertThat(result.apply(execution.path("proof"), Json.tree(ORDER))).isEqualTo("true");
    assertThat(result.apply(execution.path("proof"), execution.path("public_inputs")))
        .isEqualTo("true");
    assertThat(result.apply(execution.path("proof"), Json.tree(ORDER.replace("100", "101"))))
        .isEqualTo("false");
    assertThat(result.apply(otherProof, Json.tree(ORDER))).isEqualTo("false");
    assertThat(supplier.api().get(instance.pathOf(supplier, "order") + "/participants").list())
        .hasSize(2)
        .allSatisfy(
            participant ->
                assertThat(participant.path("proof")).isEqualTo(execution.path("proof")));
  }

  @Test
  void noValueOfARecordAppearsOnTheBrokerOrInCalldata() throws Exception {
    var traffic = new CopyOnWriteArrayList<io.nats.client.Message>();
    JsonNode execution;
    try (Connection tap = Nats.connect(TestNetwork.nats().url())) {
      tap.createDispatcher(traffic::add).subscribe(">");
      tap.flush(Duration.ofSeconds(30));
      Flow instance = workflow.start();
      execution = instance.await(instance.agree(buyer, "order", ORDER), "final");
    }
    String calldata =
        TestNetwork.chain()
            .call("eth_getTransactionByHash", execution.path("tx_hash").asString())
            .path("input")
            .asString();

    assertThat(traffic)
        .extracting(io.nats.client.Message::getSubject)
        .contains("baseline.inbox." + supplier.address());
    assertThat(traffic)
        .flatExtracting(message -> readings(message.getData()))
        .noneMatch(
            text ->
                text.contains("Lingonberry")
                    || text.contains("7391.57")
                    || text.contains("unit_price"));
    assertThat(calldata)
        .contains(execution.path("commitment").asString().substring(2))
        .doesNotContain(
            HexFormat.of().formatHex("Lingonberry".getBytes(StandardCharsets.UTF_8)),
            HexFormat.of().formatHex("7391.57".getBytes(StandardCharsets.UTF_8)),
            "%016x".formatted(739157),
            execution.path("record_commitment").asString().substring(2),
            buyer.address().substring(2),
            supplier.address().substring(2));
  }

  /** The bytes as text, and whatever their base64url parts decode to, as a signed token's would. */
  private static List<String> readings(byte[] bytes) {
    String text = new String(bytes == null ? new byte[0] : bytes, StandardCharsets.ISO_8859_1);
    var readings = new ArrayList<>(List.of(text));
    for (String part : text.split("[^A-Za-z0-9_-]")) {
      if (part.length() >= 16) {
        readings.addAll(
            readings(Base64.getUrlDecoder().decode(part.substring(0, part.length() / 4 * 4))));
      }
    }
    return readings;
  }
}
