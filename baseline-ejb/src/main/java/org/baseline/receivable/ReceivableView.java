package org.baseline.receivable;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.contracts.ReceivableId;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A receivable as the API, the event stream and a notice show it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ReceivableView(
    UUID workgroupId,
    UUID workflowId,
    UUID instanceId,
    UUID executionId,
    @Schema(examples = "invoice") String workstepName,
    @Schema(examples = "3") int position,
    @Schema(description = "The step's key, if this organization sees it.", examples = "INV-1")
        @Nullable String number,
    Address proposer,
    @Schema(description = "The ERC-721 contract.") Address contract,
    @Schema(
            description = "The issuer's address as a decimal number.",
            examples = "817681392834705398476120398471203984712039847120")
        String tokenId,
    @Schema(description = "The proposer's one-time address, which holds an unsold token.")
        Address issuer,
    @Schema(
            enumeration = {"unminted", "minting", "unsold", "selling", "sold", "void", "unknown"},
            examples = "sold")
        String status,
    @Schema(description = "Who has the token in the chain's final blocks.")
        @Nullable Address holder,
    @Schema(description = "Whether that is the issuer.") @Nullable Boolean heldByIssuer,
    @Schema(description = "As the holder gives it, so it proves nothing.", examples = "First Bank")
        @Nullable String holderName,
    @Schema(description = "The block of the token's last move.", examples = "1042")
        @Nullable Long block,
    @Schema(description = "The transaction of that move.") @Nullable String transactionHash,
    @Schema(description = "The buyer in a sale that is under way.") @Nullable Address sellingTo,
    @Schema(description = "Why the last request to mint or transfer failed, or is delayed.")
        @Nullable String reason) {

  /** As it is stored, which is what an event tells. */
  static ReceivableView of(Receivable receivable) {
    return of(receivable, Json.nameOf(receivable.status()), receivable.holding());
  }

  /**
   * As it is now. Someone may pay by it, so a holder that may have changed is not shown.
   *
   * @param isCurrent whether the node has read the chain lately
   */
  static ReceivableView present(Receivable receivable, boolean isCurrent) {
    if (isCurrent && !receivable.isUnread()) {
      return of(receivable);
    }
    String status =
        switch (receivable.status()) {
          case UNMINTED, UNSOLD, SOLD -> "unknown";
          case MINTING, SELLING, VOID -> Json.nameOf(receivable.status());
        };
    return of(receivable, status, Optional.empty());
  }

  private static ReceivableView of(
      Receivable receivable, String status, Optional<Holding> holding) {
    Debt debt = receivable.debt();
    return new ReceivableView(
        debt.workgroupId(),
        debt.workflowId(),
        debt.instanceId(),
        debt.executionId(),
        debt.workstepName(),
        debt.position(),
        debt.number(),
        debt.proposer(),
        ReceivablesContract.ADDRESS,
        new ReceivableId(debt.issuer()).number().toString(),
        debt.issuer(),
        status,
        holding.map(Holding::holder).orElse(null),
        holding.map(it -> it.holder().equals(debt.issuer())).orElse(null),
        holding.map(Holding::name).orElse(null),
        holding.map(Holding::block).orElse(null),
        holding.map(Holding::transaction).orElse(null),
        receivable.openOrder().filter(order -> !order.isMint()).map(Order::to).orElse(null),
        receivable.reason().orElse(null));
  }
}
