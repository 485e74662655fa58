package org.baseline.claims.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.baseline.chain.rpc.Archive;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.claims.model.Claim;
import org.baseline.claims.model.ClaimScope;
import org.baseline.claims.model.EvidenceType;
import org.baseline.claims.model.EvidenceUnit;
import org.baseline.claims.model.Subject;
import org.baseline.claims.model.Violations;
import org.baseline.claims.predicates.PredicateParameter;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.jspecify.annotations.Nullable;

/** One evaluation of one claim: the chain to ask, and what has been learnt from it so far. */
public final class Inquiry {
  private static final int MOST_EVENTS = 100_000;

  public final Subject subject;
  public final Archive archive;
  public final GraphBuilder graph;

  private final Claim claim;
  private final long chainId;
  private final Archive.Header last;
  private final ClaimScope scope;
  private final List<EvidenceUnit> evidence = new ArrayList<>();
  private int events;

  /** The header is that of the claim's last block. */
  Inquiry(Claim claim, Archive archive, long chainId, Archive.Header last) {
    this.claim = claim;
    this.subject = claim.subject();
    this.archive = archive;
    this.chainId = chainId;
    this.last = last;
    this.scope = Objects.requireNonNullElse(claim.scope(), ClaimScope.DEFAULT);
    this.graph = new GraphBuilder(subject, scope, anchor());
  }

  /** The first block to search: the claim's own, less its scope's lookback. */
  public long from() {
    return Math.max(0, claim.context().blockFrom() - scope.lookback());
  }

  public long to() {
    return last.number();
  }

  public String blocks() {
    return "blocks " + from() + " to " + to();
  }

  public Optional<String> optional(PredicateParameter parameter) {
    return Optional.ofNullable(claim.parameters().get(parameter.name()))
        .or(() -> Optional.ofNullable(parameter.defaultValue()));
  }

  public String value(PredicateParameter parameter) {
    return optional(parameter).orElseThrow();
  }

  /** Bounds the memory that an evaluation takes, alike on every node. */
  public void countEvent() {
    if (++events > MOST_EVENTS) {
      throw Violations.one(
          ErrorCode.INVALID_CONTEXT,
          "context",
          "size",
          "spans more than " + MOST_EVENTS + " events; narrow it");
    }
  }

  /** An account's balance of an ERC-20 token, noted as evidence; empty if it is no such token. */
  public Optional<BigInteger> tokenBalance(Address token, Address account) {
    Optional<BigInteger> balance = archive.word(token, to(), "balanceOf(address)", account);
    balance.ifPresent(amount -> noteBalance(token, account, amount));
    return balance;
  }

  public BigInteger coinBalance(Address account) {
    BigInteger balance = archive.balance(account, to());
    noteBalance(null, account, balance);
    return balance;
  }

  /** Notes an observation. The request is a JSON-RPC method and what it was asked about. */
  public void note(
      EvidenceType type, String method, List<?> about, String summary, Encodable content) {
    CanonicalEncoding form =
        new CanonicalEncoding()
            .name(type)
            .u64(chainId)
            .with(anchor())
            .hash(last.hash())
            .with(content);
    String id = form.id();
    String parameters = about.stream().map(String::valueOf).collect(Collectors.joining(","));
    evidence.add(
        new EvidenceUnit(
            id,
            type,
            subject.chain() + "-rpc",
            method,
            anchor(),
            new EvidenceUnit.Integrity(id),
            form.hex(),
            "evm://" + chainId + "/" + method + "?params=" + parameters,
            summary));
  }

  List<EvidenceUnit> evidence() {
    return List.copyOf(evidence);
  }

  private void noteBalance(@Nullable Address token, Address account, BigInteger amount) {
    note(
        EvidenceType.ACCOUNT_BALANCE,
        token == null ? "eth_getBalance" : "eth_call",
        token == null ? List.of(account, to()) : List.of(token, "balanceOf", account, to()),
        account + " holds " + amount,
        out -> out.option(token, CanonicalEncoding::address).address(account).u256(amount));
  }

  private EvidenceUnit.Anchor anchor() {
    return new EvidenceUnit.Anchor(last.number(), last.time());
  }
}
