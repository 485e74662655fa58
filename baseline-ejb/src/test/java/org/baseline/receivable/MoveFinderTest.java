package org.baseline.receivable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.chain.contracts.TestChain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.localnet.ApiClient;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;
import tools.jackson.databind.JsonNode;

/** A real chain, behind a provider that spoils its answers about events. */
class MoveFinderTest {
  private static final int LOG_RANGE = 100;
  private static final String NO_EVENTS = "{\"id\": 1, \"result\": []}";
  private static final String DECLINED =
      "{\"id\": 1, \"error\": {\"code\": -32005, \"message\": \"too many blocks\"}}";

  @AutoClose private static final TestChain CHAIN = new TestChain();

  private final MoveFinder finder = new MoveFinder();
  private final MoveCount start = count();
  private final HttpServer provider;
  @AutoClose private final Evm evm;
  private volatile Function<JsonNode, String> events = MoveFinderTest::truth;

  MoveFinderTest() throws IOException {
    provider = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    provider.createContext("/", this::answer);
    provider.start();
    evm = new Evm(URI.create("http://127.0.0.1:" + provider.getAddress().getPort()));
  }

  @BeforeAll
  static void nothingHasMovedBeforeTheContractExists() {
    assertThat(count().moves()).isZero();
    CHAIN.send(ReceivablesContract.SHARED.call());
  }

  @AfterEach
  void stop() {
    provider.stop(0);
  }

  @Test
  void movesAreFoundThoughTheProviderTakesOneBlockAtATime() throws Exception {
    Address first = mint();
    CHAIN.mine(5);
    Address second = mint();
    events =
        call ->
            call.at("/params/0/fromBlock").equals(call.at("/params/0/toBlock"))
                ? truth(call)
                : DECLINED;

    assertThat(moved()).contains(List.of(first, second));
  }

  @Test
  void eventsThatComeLateAreWaitedFor() throws Exception {
    Address issuer = mint();
    events = _ -> NO_EVENTS;
    assertThatThrownBy(this::moved).hasMessageContaining("gives 0 of 1 transfers");

    events = MoveFinderTest::truth;

    assertThat(moved()).contains(List.of(issuer));
  }

  @ParameterizedTest
  @ValueSource(strings = {NO_EVENTS, DECLINED, "Too many requests"})
  void anyTokenMayHaveMovedIfTheEventsNeverCome(String answer) throws Exception {
    mint();
    events = _ -> answer;

    for (int tried = 1; tried < MoveFinder.TRIES; tried++) {
      assertThatThrownBy(this::moved).isInstanceOf(ChainUnavailable.class);
    }
    assertThat(moved()).isEmpty();
  }

  @Test
  void longAbsenceNeedsNoEvents() throws Exception {
    events = _ -> DECLINED;
    CHAIN.mine(LOG_RANGE);
    assertThat(moved()).contains(List.of());

    mint();

    assertThat(moved()).isEmpty();
  }

  @Test
  void anyTokenMayHaveMovedInAReorgThatLeavesTheCountAsItWas() throws Exception {
    JsonNode before = CHAIN.snapshot();
    mint();
    MoveCount abandoned = count();
    CHAIN.revertTo(before);
    mint();

    assertThat(count().moves()).isEqualTo(abandoned.moves());
    assertThat(finder.between(abandoned, count(), evm, LOG_RANGE)).isEmpty();
  }

  private Optional<List<Address>> moved() {
    return finder.between(start, count(), evm, LOG_RANGE);
  }

  private static Address mint() throws Exception {
    ECKeyPair issuer = Keys.createEcKeyPair();
    CHAIN.send(ReceivablesContract.mint(CHAIN.evm.chainId(), issuer));
    return new Address("0x" + Keys.getAddress(issuer));
  }

  private static MoveCount count() {
    var tip = CHAIN.evm.tip().block();
    return new MoveCount(tip, new ReceivablesContract(CHAIN.evm).totalMovesAt(tip.number()));
  }

  private static String truth(JsonNode call) {
    return new ApiClient(CHAIN.anvil.url()).post("/", call).body();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode call = Json.MAPPER.readTree(exchange.getRequestBody());
      boolean ofEvents = call.path("method").asString().equals("eth_getLogs");
      exchange.sendResponseHeaders(200, 0);
      exchange
          .getResponseBody()
          .write((ofEvents ? events.apply(call) : truth(call)).getBytes(UTF_8));
    }
  }
}
