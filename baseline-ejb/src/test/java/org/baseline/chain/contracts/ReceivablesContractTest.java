package org.baseline.chain.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.contracts.ReceivablesContract.Standing;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.localnet.Anvil;
import org.baseline.platform.Address;
import org.baseline.vault.OrganizationKeys;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.ECKeyPair;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

class ReceivablesContractTest {
  @AutoClose private static final TestChain CHAIN = new TestChain();
  private static final ReceivablesContract CONTRACT = new ReceivablesContract(CHAIN.evm);
  private static final Instant LATER = Instant.now().plus(Duration.ofDays(1));

  private final ECKeyPair supplier = OrganizationKeys.generate().identity();
  private final ECKeyPair issuer = ReceivableId.keyOf(supplier, Fr.of(7), Fr.of(8));
  private final ReceivableId id = ReceivableId.of(supplier.getPublicKey(), Fr.of(7), Fr.of(8));
  private final Credentials bankKey = Credentials.create(CHAIN.anvil.fundedAccount().privateKey());
  private final Address bank = new Address(bankKey.getAddress());

  @BeforeAll
  static void nothingIsMintedBeforeTheContractExists() {
    assertThat(holderOf(new ReceivableId(Creation.DEPLOYER))).isEmpty();
    TransactionReceipt created = CHAIN.send(ReceivablesContract.SHARED.call());
    assertThat(gasOf("creating", created)).isLessThan(1_800_000);
    Call first = ReceivablesContract.mint(CHAIN.id, OrganizationKeys.generate().identity());
    assertThat(gasOf("the first minting", CHAIN.send(first))).isLessThan(125_000);
  }

  @Test
  void tokenIsMintedToItsIssuerOnceAndSoldOnce() {
    assertThat(holderOf(id)).isEmpty();
    CHAIN.assertRefuses(saleTo(bank, 0), ContractError.NOT_HELD_BY_ISSUER);

    assertThat(gasOf("minting", CHAIN.send(mint()))).isLessThan(105_000);
    assertThat(holderOf(id)).contains(id.issuer());
    CHAIN.assertRefuses(mint(), ContractError.ALREADY_MINTED);

    TransactionReceipt sale = CHAIN.send(saleTo(bank, 1));
    assertThat(gasOf("selling", sale)).isLessThan(80_000);
    long block = sale.getBlockNumber().longValueExact();
    var sold = new Standing(bank, 2, block);
    assertThat(CONTRACT.standingOf(id)).contains(sold);
    assertThat(CONTRACT.transactionOf(id, sold)).contains(sale.getTransactionHash());
    assertThat(CONTRACT.movesIn(block, block)).containsExactly(id.issuer());
    assertThat(CONTRACT.totalMovesAt(block) - CONTRACT.totalMovesAt(block - 1)).isOne();
    assertThat(CONTRACT.standingAt(id, block - 1)).map(Standing::holder).contains(id.issuer());
    CHAIN.assertRefuses(saleTo(Creation.DEPLOYER, 2), ContractError.NOT_HELD_BY_ISSUER);
    CHAIN.assertRefuses(mint(), ContractError.ALREADY_MINTED);
  }

  @Test
  void onlyTheIssuersSignatureForThisChainMints() {
    Call byTheOrganization = ReceivablesContract.mint(CHAIN.id, supplier);
    Address organization = TypedMessage.addressOf(supplier.getPublicKey());

    CHAIN.assertRefuses(
        replacing(byTheOrganization, organization, id.issuer()),
        ContractError.NOT_SIGNED_BY_ISSUER);
    CHAIN.assertRefuses(
        ReceivablesContract.mint(CHAIN.id + 1, issuer), ContractError.NOT_SIGNED_BY_ISSUER);
  }

  @Test
  void whoeverRelaysASaleCannotChangeItsBuyer() {
    CHAIN.send(mint());

    CHAIN.assertRefuses(
        replacing(saleTo(bank, 1), bank, Creation.DEPLOYER), ContractError.NOT_SIGNED_BY_ISSUER);
  }

  @Test
  void tokenThatCameBackIsNotMovedByTheOldSignature() {
    CHAIN.send(mint());
    Call sale = saleTo(bank, 1);
    CHAIN.send(sale);
    CHAIN.send(bankKey, transferFromBank(id.issuer()));

    CHAIN.assertRefuses(sale, ContractError.NOT_SIGNED_BY_ISSUER);
    CHAIN.send(saleTo(bank, 3));
    assertThat(holderOf(id)).contains(bank);
  }

  @Test
  void signatureThatLayAroundHasExpired() {
    CHAIN.send(mint());
    Instant past = Instant.now().minus(Duration.ofHours(1));

    CHAIN.assertRefuses(
        ReceivablesContract.sell(CHAIN.id, issuer, bank, 1, past), ContractError.SALE_EXPIRED);
  }

  @Test
  void tokenIsNeitherBurntNorSoldToAContractThatCannotTakeIt() {
    var zero = new Address("0x" + "0".repeat(40));
    CHAIN.send(mint());

    CHAIN.assertRefuses(saleTo(zero, 1), ContractError.INVALID_RECEIVER);
    CHAIN.assertRefuses(saleTo(ReceivablesContract.ADDRESS, 1), ContractError.INVALID_RECEIVER);
    CHAIN.send(saleTo(bank, 1));
    TestChain.assertReverts(
        () -> CHAIN.evm.estimateGas(bank, transferFromBank(zero)), ContractError.INVALID_RECEIVER);
  }

  @Test
  void eachProposerInstanceAndRecordHasAnIdOfItsOwn() {
    BigInteger other = OrganizationKeys.generate().identity().getPublicKey();

    assertThat(
            List.of(
                id,
                ReceivableId.of(other, Fr.of(7), Fr.of(8)),
                ReceivableId.of(supplier.getPublicKey(), Fr.of(9), Fr.of(8)),
                ReceivableId.of(supplier.getPublicKey(), Fr.of(7), Fr.of(9)),
                new ReceivableId(OneTimeSigners.addressOf(supplier.getPublicKey(), Fr.of(7)))))
        .doesNotHaveDuplicates();
  }

  @Test
  void chainThatIsDownNeverReadsAsNotMinted() {
    String url;
    try (var gone = Anvil.start()) {
      url = gone.url();
    }
    try (var evm = new Evm(URI.create(url))) {
      assertThatThrownBy(() -> new ReceivablesContract(evm).standingOf(id))
          .isInstanceOf(ChainUnavailable.class);
    }
  }

  private Call mint() {
    return ReceivablesContract.mint(CHAIN.id, issuer);
  }

  private Call saleTo(Address buyer, long moves) {
    return ReceivablesContract.sell(CHAIN.id, issuer, buyer, moves, LATER);
  }

  private Call transferFromBank(Address to) {
    return Abi.call(
        ReceivablesContract.ADDRESS,
        "transferFrom(address,address,uint256)",
        Abi.address(bank),
        Abi.address(to),
        Abi.word(id.number()));
  }

  private static Call replacing(Call call, Address given, Address other) {
    return new Call(
        call.to(), call.data().replace(given.hex().substring(2), other.hex().substring(2)));
  }

  private static long gasOf(String what, TransactionReceipt receipt) {
    System.out.println(what + " takes " + receipt.getGasUsed() + " gas");
    return receipt.getGasUsed().longValueExact();
  }

  private static Optional<Address> holderOf(ReceivableId token) {
    return CONTRACT.standingOf(token).map(Standing::holder);
  }
}
