package org.baseline.claims.predicates;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.claims.engine.Inquiry;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.EvidenceType;
import org.baseline.claims.model.Qualification;
import org.baseline.claims.model.SubjectType;
import org.baseline.claims.model.Violations;
import org.baseline.claims.predicates.PredicateParameter.Kind;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;

/** An account holds at least some amount. */
final class AccountBalance implements Evaluator {
  private static final PredicateParameter AT_LEAST =
      PredicateParameter.required(
          "atLeast", Kind.AMOUNT, "In wei, or in the token's smallest unit.");
  private static final PredicateParameter TOKEN =
      PredicateParameter.optional(
          "token", Kind.ADDRESS, null, "An ERC-20 token; without it, the chain's own coin.");

  @Override
  public PredicateDefinition definition() {
    return new PredicateDefinition(
        "account_balance",
        "1.0.0",
        "Account balance",
        PredicateDefinition.EvaluationClass.DETERMINISTIC,
        List.of(SubjectType.ACCOUNT),
        List.of(EvidenceType.ACCOUNT_BALANCE),
        List.of(new PredicateDefinition.Method("balance_at_block", "1.0.0")),
        List.of(AT_LEAST, TOKEN),
        "The account holds at least the amount at blockTo.",
        PredicateDefinition.Status.ACTIVE);
  }

  @Override
  public EvaluationResult evaluate(Inquiry inquiry) {
    Address account = inquiry.subject.address();
    Optional<Address> token = inquiry.optional(TOKEN).map(Address::new);
    BigInteger balance =
        token.isEmpty()
            ? inquiry.coinBalance(account)
            : inquiry
                .tokenBalance(token.get(), account)
                .orElseThrow(
                    () ->
                        Violations.one(
                            ErrorCode.INVALID_CLAIM,
                            "parameters.token",
                            "erc20",
                            "is no ERC-20 token at blockTo"));
    var least = new BigInteger(inquiry.value(AT_LEAST));
    boolean holds = balance.compareTo(least) >= 0;
    return EvaluationResult.decided(
        Qualification.VERIFIED,
        holds,
        Map.of("balance", balance.toString()),
        "At block %s the account holds %s %s, which is %s %s."
            .formatted(
                inquiry.to(),
                balance,
                token.map(address -> "units of " + address).orElse("wei"),
                holds ? "at least" : "less than",
                least),
        List.of());
  }
}
