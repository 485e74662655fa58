package org.baseline.certificate.exit;

import static java.util.function.Predicate.not;

import java.util.Optional;
import org.baseline.certificate.instance.ChainView;
import org.baseline.chain.contracts.ReceivableId;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.platform.Address;

/**
 * Where the token of a record is.
 *
 * @param holder empty if it has not been minted
 * @param isSettled whether its last move has the confirmations wanted
 */
record Receivable(ReceivableId id, Optional<Address> holder, boolean isSettled) {
  static Receivable on(ChainView chain, ReceivableId id) {
    Optional<ReceivablesContract.Standing> standing =
        new ReceivablesContract(chain.evm()).standingOf(id);
    long tip = chain.evm().tip().block().number();
    return new Receivable(
        id,
        standing.map(ReceivablesContract.Standing::holder),
        standing.map(moved -> tip - moved.block() + 1 >= chain.confirmations()).orElse(true));
  }

  boolean isSold() {
    return holder.filter(not(id.issuer()::equals)).isPresent();
  }

  String status() {
    String where =
        holder
            .map(address -> isSold() ? "SOLD, and held by " + address : "minted, and not sold")
            .orElse("not minted, and so not sold");
    return isSettled ? where : where + ", by a move that is NOT CONFIRMED yet";
  }
}
