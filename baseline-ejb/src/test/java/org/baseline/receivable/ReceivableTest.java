package org.baseline.receivable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.receivable.Receivable.Status;
import org.junit.jupiter.api.Test;

class ReceivableTest {
  private static final Address SUPPLIER = address('1');
  private static final Address ISSUER = address('2');
  private static final Address BANK = address('3');
  private static final Address OTHER_BANK = address('4');
  private static final UUID ID = new UUID(0, 1);
  private static final Instant NOW = Instant.parse("2027-02-01T09:00:00Z");
  private static final Debt DEBT =
      new Debt(ID, ID, ID, ID, 1, "invoice", "INV-1", SUPPLIER, "Acme", ISSUER);

  private final Receivable receivable = new Receivable(ID, DEBT);

  @Test
  void saleIsUnderWayUntilTheChainHasIt() {
    heldBy(ISSUER, 1);
    receivable.sell(SUPPLIER, BANK, NOW);
    receivable.sent(ID);
    heldBy(ISSUER, 1);
    assertThat(receivable.status()).isEqualTo(Status.SELLING);
    assertThatThrownBy(() -> receivable.sell(SUPPLIER, OTHER_BANK, NOW))
        .hasMessageEndingWith("is being sold to " + BANK);

    heldBy(BANK, 2);

    assertThat(receivable.status()).isEqualTo(Status.SOLD);
    assertThat(receivable.reason()).isEmpty();
  }

  @Test
  void saleThatAnotherMoveOvertookSaysWhereTheTokenIs() {
    heldBy(ISSUER, 1);
    receivable.sell(SUPPLIER, BANK, NOW);

    heldBy(OTHER_BANK, 2);

    assertThat(receivable.openOrder()).isEmpty();
    assertThat(receivable.reason().orElseThrow())
        .contains("does not have the token with " + BANK, "held by " + OTHER_BANK);
  }

  @Test
  void tokenThatCameBackCanBeSoldAgain() {
    heldBy(ISSUER, 3);

    receivable.sell(SUPPLIER, BANK, NOW);

    assertThat(receivable.openOrder()).contains(new Order(BANK, 3, NOW, null));
  }

  @Test
  void recordThatLosesItsFinalityEndsTheSaleAndKeepsTheHolderInSight() {
    heldBy(ISSUER, 1);
    receivable.sell(SUPPLIER, BANK, NOW);

    receivable.recordIsNotFinal();

    assertThat(receivable.status()).isEqualTo(Status.VOID);
    assertThat(receivable.openOrder()).isEmpty();
    assertThat(receivable.holding()).map(Holding::holder).contains(ISSUER);
    assertThatThrownBy(() -> receivable.sell(SUPPLIER, BANK, NOW))
        .hasMessageContaining("no longer final");
    receivable.recordIsFinal(DEBT);
    assertThat(receivable.status()).isEqualTo(Status.UNSOLD);
  }

  @Test
  void newsWaitsForTheRecordsReleaseAndIsToldOnce() {
    heldBy(BANK, 2);
    assertThat(receivable.takeNews()).isFalse();

    receivable.release();

    assertThat(receivable.takeNews()).isTrue();
    heldBy(BANK, 2);
    assertThat(receivable.takeNews()).isFalse();
    receivable.recordIsNotFinal();
    assertThat(receivable.takeNews()).isTrue();
  }

  @Test
  void mintThatAReorgUndidIsNewsAndCanBeAskedForAgain() {
    receivable.release();
    assertThat(receivable.takeNews()).isFalse();
    heldBy(ISSUER, 1);
    assertThat(receivable.takeNews()).isTrue();

    receivable.found(Optional.empty());

    assertThat(receivable.takeNews()).isTrue();
    receivable.mint(SUPPLIER, NOW);
    assertThat(receivable.status()).isEqualTo(Status.MINTING);
  }

  @Test
  void holderThatMayHaveChangedIsNotShown() {
    assertThat(ReceivableView.present(receivable, true).status()).isEqualTo("unknown");
    heldBy(ISSUER, 1);

    assertThat(ReceivableView.present(receivable, true))
        .returns("unsold", ReceivableView::status)
        .returns(ISSUER, ReceivableView::holder);
    assertThat(ReceivableView.present(receivable, false))
        .returns("unknown", ReceivableView::status)
        .returns(null, ReceivableView::holder)
        .returns(null, ReceivableView::heldByIssuer);
    receivable.sell(SUPPLIER, BANK, NOW);
    assertThat(ReceivableView.present(receivable, false).status()).isEqualTo("selling");
  }

  @Test
  void saleLapsesAfterAnHourAndAMintDoesNot() {
    receivable.found(Optional.empty());
    receivable.mint(SUPPLIER, NOW);
    Order mint = receivable.openOrder().orElseThrow();
    heldBy(ISSUER, 1);
    receivable.sell(SUPPLIER, BANK, NOW);
    Order sale = receivable.openOrder().orElseThrow();

    assertThat(sale.hasLapsedAt(NOW.plusSeconds(3600))).isFalse();
    assertThat(sale.hasLapsedAt(NOW.plusSeconds(3601))).isTrue();
    assertThat(mint.hasLapsedAt(NOW.plusSeconds(3601))).isFalse();
  }

  private void heldBy(Address holder, long moves) {
    receivable.found(Optional.of(new Holding(holder, null, moves, 100 + moves, null)));
  }

  private static Address address(char digit) {
    return new Address("0x" + String.valueOf(digit).repeat(40));
  }
}
