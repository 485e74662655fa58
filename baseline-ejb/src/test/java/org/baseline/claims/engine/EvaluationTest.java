package org.baseline.claims.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.baseline.chain.rpc.Archive;
import org.baseline.chain.rpc.Evm;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.EvidenceUnit;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.localnet.Account;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.ExampleToken;
import org.baseline.localnet.Mined;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refused;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Hash;
import tools.jackson.databind.node.ObjectNode;

/** The predicates, on what a real chain holds. */
class EvaluationTest {
  @AutoClose private static final Anvil CHAIN = Anvil.start();
  @AutoClose private static final Evm EVM = new Evm(URI.create(CHAIN.url()));

  private static Mined token;

  @BeforeAll
  static void deployToken() {
    token = ExampleToken.deploy(CHAIN, ExampleToken.PAPERS_BALANCES);
  }

  @Test
  void scopeThatLeavesHoldersOutGivesBounds() {
    ObjectNode claim = concentration(token.contract());
    claim.withObjectProperty("scope").put("maxNodes", 11);

    Evaluation open = evaluate(claim);

    assertResult(open, "INCONCLUSIVE null");
    assertThat(open.finding().result().verdictText()).contains("42.3% to 98.5%");
    assertThat(open.finding().graph().scopeExhausted()).isTrue();
    assertResult(evaluate(with(claim, "thresholdPercent", "40")), "OBSERVED true");
  }

  @Test
  void evidenceHashesToItsIdAndSaysWhereItCameFrom() {
    ObjectNode claim = balance(ExampleToken.holder(1), CHAIN.height(), "1");

    Evaluation found = evaluate(with(claim, "token", token.contract()));

    EvidenceUnit unit = found.evidence().getFirst();
    assertResult(found, "VERIFIED true");
    assertThat(found.finding().result().measurements())
        .containsEntry("balance", "85" + "0".repeat(24));
    assertThat(Hash.sha3(unit.canonicalForm()))
        .isEqualTo(found.finding().evidence().getFirst().evidenceId());
    assertThat(unit.ref()).startsWith("evm://31337/eth_call?params=" + token.contract());
  }

  @Test
  void balanceAndInclusionAreThoseOfTheClaimsBlocks() {
    String account = Account.random().address();
    String payer = CHAIN.fundedAccount().address();
    long before = CHAIN.height();
    Mined payment = pay(payer, account, 2);
    long after = payment.block();
    Map<String, String> ref = Map.of("txHash", payment.hash());

    assertResult(evaluate(balance(account, before, "1")), "VERIFIED false");
    assertResult(evaluate(balance(account, after, "2000000000000000")), "VERIFIED true");
    assertResult(evaluate(balance(account, after, "2000000000000001")), "VERIFIED false");
    assertResult(
        evaluate(claim("transaction_included", "TX", ref, before, after)), "VERIFIED true");
    assertResult(
        evaluate(claim("transaction_included", "TX", ref, before, before)), "OBSERVED false");
  }

  @Test
  void walletsWithOneFunderAreInferredToBeACluster() {
    String funder = CHAIN.fundedAccount().address();
    String wallet = Account.random().address();
    long from = pay(funder, wallet, 5).block();
    pay(funder, Account.random().address(), 5);
    // The token takes no coins, so this payment reverts and funds nothing.
    long to = pay(funder, token.contract(), 5).block();
    ObjectNode claim =
        claim("wallet_clustering", "ACCOUNT", Map.of("accountAddress", wallet), from, to);

    Evaluation whole = evaluate(claim);
    claim.withObjectProperty("scope").put("maxHops", 1);
    Evaluation cut = evaluate(claim);

    assertResult(whole, "INFERRED true");
    assertThat(Json.write(whole.finding().result()))
        .contains("\"confidence\":81,", "\"bounds\":{\"low\":64,\"high\":100}");
    assertThat(whole.graph().nodes()).hasSize(3);
    assertResult(cut, "INCONCLUSIVE null");
    assertThat(cut.graph().metadata().scopeConstraint()).isEqualTo("maxHops");
  }

  @Test
  void accountIsNoToken() {
    String account = ExampleToken.holder(1);

    assertRefused(
        with(balance(account, CHAIN.height(), "1"), "token", account),
        ErrorCode.INVALID_CLAIM,
        "parameters.token");
    assertRefused(concentration(account), ErrorCode.INVALID_SUBJECT, "subject.ref.mint");
  }

  @Test
  void contextMustBeFinalAndHaveItsBlocksTime() {
    ObjectNode early = balance(ExampleToken.holder(1), CHAIN.height(), "1");
    ObjectNode future = early.deepCopy();
    early.withObjectProperty("context").put("timeTo", "2001-01-01T00:00:00Z");
    future.withObjectProperty("context").put("blockTo", 1L << 40);

    assertRefused(early, ErrorCode.INVALID_CONTEXT, "context.timeTo");
    assertRefused(future, ErrorCode.INVALID_CONTEXT, "context.blockTo");
  }

  private static Mined pay(String from, String to, long milliether) {
    BigInteger wei = BigInteger.valueOf(milliether).multiply(BigInteger.TEN.pow(15));
    return CHAIN.transact(
        from, Map.of("to", to, "value", "0x" + wei.toString(16), "gas", "0x10000"));
  }

  private static ObjectNode concentration(String mint) {
    return claim(
        "supply_concentration", "TOKEN", Map.of("mint", mint), token.block(), CHAIN.height());
  }

  private static ObjectNode balance(String account, long block, String atLeast) {
    var ref = Map.of("accountAddress", account);
    return with(claim("account_balance", "ACCOUNT", ref, block, block), "atLeast", atLeast);
  }

  private static ObjectNode claim(
      String predicate, String subjectType, Map<String, String> ref, long from, long to) {
    ObjectNode claim =
        ExampleChain.submission()
            .put("predicate", predicate)
            .without(List.of("parameters", "scope"));
    claim
        .withObjectProperty("subject")
        .put("type", subjectType)
        .set("ref", Json.MAPPER.valueToTree(ref));
    claim.putObject("context").put("chain", "local").put("blockFrom", from).put("blockTo", to);
    return claim;
  }

  private static ObjectNode with(ObjectNode claim, String parameter, String value) {
    claim.withObjectProperty("parameters").put(parameter, value);
    return claim;
  }

  private static Evaluation evaluate(ObjectNode claim) {
    var archive = new Archive(EVM, 1000, new Budget(1000, Duration.ofMinutes(2))::spend);
    var source = new Source(archive, archive.chainId(), CHAIN.height());
    return Evaluation.of(ExampleChain.claim(claim), PredicateRegistry.CURRENT, source);
  }

  private static void assertResult(Evaluation evaluation, String expected) {
    EvaluationResult result = evaluation.finding().result();
    assertThat(result.qualification() + " " + result.holds())
        .as(result::toString)
        .isEqualTo(expected);
  }

  private static void assertRefused(ObjectNode claim, ErrorCode code, String field) {
    Refused refused = Refused.by(() -> evaluate(claim));

    assertThat(refused.refusal().code()).isEqualTo(code);
    assertThat(refused.fields()).containsExactly(field);
  }
}
