package org.baseline.receivable;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One organization's knowledge of a record's token. The holder is only ever what the chain says: an
 * order to mint or to sell is a wish, which ends when the token moves. Its instance's lock orders
 * all that happens to it.
 */
@Entity
@Table(name = "receivable")
public class Receivable extends Owned {
  /** Where it stands. */
  enum Status {
    UNMINTED,
    MINTING,
    UNSOLD,
    SELLING,
    SOLD,
    /** A reorg has taken its record's finality, so any token stands for nothing. */
    VOID
  }

  private static final Address NO_ONE = new Address("0x" + "0".repeat(40));

  @Column(name = "workgroup_id")
  private UUID workgroupId;

  @Column(name = "workflow_id")
  private UUID workflowId;

  @Column(name = "instance_id")
  private UUID instanceId;

  @Column(name = "execution_id")
  private UUID executionId;

  private int position;

  @Column(name = "workstep_name")
  private String workstepName;

  private @Nullable String number;
  private Address proposer;

  @Column(name = "proposer_name")
  private String proposerName;

  private Address issuer;

  @Column(name = "record_final")
  private boolean recordFinal;

  private boolean unread;

  private @Nullable Address holder;

  @Column(name = "holder_name")
  private @Nullable String holderName;

  private long moves;

  @Column(name = "moved_in")
  private @Nullable Long movedIn;

  @Column(name = "moved_by")
  private @Nullable String movedBy;

  @Column(name = "bound_for")
  private @Nullable Address boundFor;

  @Column(name = "ordered_at")
  private @Nullable Instant orderedAt;

  @Column(name = "transaction_id")
  private @Nullable UUID transactionId;

  private @Nullable String reason;
  private boolean released;
  private String told;

  @Column(name = "times_told")
  private long timesTold;

  protected Receivable() {}

  /** Unread, since the token may have moved before this node saw the record as final. */
  Receivable(UUID organizationId, Debt debt) {
    super(organizationId, debt.id());
    this.workgroupId = debt.workgroupId();
    this.workflowId = debt.workflowId();
    this.instanceId = debt.instanceId();
    this.executionId = debt.executionId();
    this.position = debt.position();
    this.workstepName = debt.workstepName();
    this.number = debt.number();
    this.proposer = debt.proposer();
    this.proposerName = debt.proposerName();
    this.issuer = debt.issuer();
    this.recordFinal = true;
    this.unread = true;
    this.told = "";
  }

  void recordIsFinal(Debt debt) {
    executionId = debt.executionId();
    position = debt.position();
    recordFinal = true;
  }

  void recordIsNotFinal() {
    recordFinal = false;
    if (boundFor != null) {
      fail("the record is no longer final");
    }
  }

  void mint(Address asker, Instant now) {
    requireProposer(asker, "mint");
    if (status() != Status.UNMINTED) {
      throw Refusal.conflict("it cannot be minted: " + describe());
    }
    order(issuer, now);
  }

  void sell(Address asker, Address buyer, Instant now) {
    requireProposer(asker, "transfer");
    if (status() != Status.UNSOLD) {
      throw Refusal.conflict("it cannot be transferred: " + describe());
    }
    if (buyer.equals(issuer) || buyer.equals(NO_ONE)) {
      String what = buyer.equals(issuer) ? "the token's own issuer" : "the zero address";
      throw Refusal.invalid("to", "to is " + what + ": give the address of the token's buyer");
    }
    order(buyer, now);
  }

  /** An order was for the token as it stood, so any move ends it, and so does a move undone. */
  void found(Optional<Holding> holding) {
    unread = false;
    if (isAt(holding)) {
      return;
    }
    holder = holding.map(Holding::holder).orElse(null);
    holderName = holding.map(Holding::name).orElse(null);
    moves = holding.map(Holding::moves).orElse(0L);
    movedIn = holding.map(Holding::block).orElse(null);
    movedBy = holding.map(Holding::transaction).orElse(null);
    Address wanted = boundFor;
    endOrder();
    if (wanted != null && !wanted.equals(issuer) && !wanted.equals(holder)) {
      reason = "the chain does not have the token with %s: %s".formatted(wanted, describe());
    }
  }

  void sent(UUID transaction) {
    transactionId = transaction;
    reason = null;
  }

  void delay(@Nullable String why) {
    reason = why;
  }

  void fail(String why) {
    String attempt = issuer.equals(boundFor) ? "minting" : "the transfer to " + boundFor;
    endOrder();
    reason = attempt + " failed: " + why;
  }

  void release() {
    released = true;
  }

  /** True once for each change of what the chain says, and not before the record is released. */
  boolean takeNews() {
    String state = holder == null ? "" : "%s %d %b".formatted(holder, moves, recordFinal);
    if (!released || state.equals(told)) {
      return false;
    }
    told = state;
    timesTold++;
    return true;
  }

  Status status() {
    if (!recordFinal) {
      return Status.VOID;
    }
    if (holder == null) {
      return boundFor == null ? Status.UNMINTED : Status.MINTING;
    }
    if (!holder.equals(issuer)) {
      return Status.SOLD;
    }
    return boundFor == null ? Status.UNSOLD : Status.SELLING;
  }

  /** Whether the chain may say more of the token than is stored. */
  boolean isUnread() {
    return unread;
  }

  Debt debt() {
    return new Debt(
        workgroupId,
        workflowId,
        instanceId,
        executionId,
        position,
        workstepName,
        number,
        proposer,
        proposerName,
        issuer);
  }

  Optional<Holding> holding() {
    return Optional.ofNullable(holder)
        .map(who -> new Holding(who, holderName, moves, requireNonNull(movedIn), movedBy));
  }

  Optional<Order> openOrder() {
    return Optional.ofNullable(boundFor)
        .map(to -> new Order(to, moves, requireNonNull(orderedAt), transactionId));
  }

  Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  long timesTold() {
    return timesTold;
  }

  private void order(Address to, Instant at) {
    endOrder();
    boundFor = to;
    orderedAt = at;
  }

  private void endOrder() {
    boundFor = null;
    orderedAt = null;
    transactionId = null;
    reason = null;
  }

  private boolean isAt(Optional<Holding> holding) {
    return holding
        .map(
            it ->
                it.holder().equals(holder)
                    && it.moves() == moves
                    && Objects.equals(movedIn, it.block()))
        .orElse(holder == null);
  }

  private void requireProposer(Address asker, String act) {
    if (!asker.equals(proposer)) {
      throw Refusal.forbidden(
          "only %s, who proposed the record, can %s its token".formatted(proposerName, act));
    }
  }

  private String describe() {
    return switch (status()) {
      case UNMINTED -> "the token is not minted";
      case MINTING -> "the token is being minted";
      case UNSOLD -> "the token is minted, and unsold";
      case SELLING -> "the token is being sold to " + boundFor;
      case SOLD ->
          "the token is sold, and held by "
              + (holderName == null ? holder : "%s (%s)".formatted(holder, holderName));
      case VOID -> "the record is no longer final";
    };
  }
}
