package org.baseline.chain.rpc;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Objects;
import java.util.logging.Logger;
import org.baseline.chain.contracts.Abi;
import org.baseline.platform.Address;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/** The node's chain. It need not be up at the start, but is not used until it has been checked. */
@ApplicationScoped
public class Chain {
  private static final Logger LOG = Logger.getLogger(Chain.class.getName());

  /** Adds two points at infinity with the first precompile of EIP-2537. */
  private static final Call G1_ADD =
      new Call(new Address("0x" + "0".repeat(39) + "b"), "0x" + "00".repeat(256));

  private record Link(ChainSettings settings, Evm evm) {}

  @Inject ChainIdentity identity;
  @Inject Transactions transactions;

  private volatile @Nullable Link link;
  private volatile @Nullable Long id;
  private volatile boolean checked;

  /** Known without the chain, once it has been reached for the first time. */
  public long id() {
    Long known = id;
    if (known == null) {
      known = transactions.inNewTransaction(identity::find).orElseGet(() -> evm().chainId());
      id = known;
    }
    return known;
  }

  /** The newest block that is deep enough to count as final, when this one is the newest. */
  public long lastFinal(long tip) {
    return tip - settings().confirmations() + 1;
  }

  public Evm evm() {
    Evm evm = link().evm();
    if (!checked) {
      check(evm);
      checked = true;
    }
    return evm;
  }

  public ChainSettings settings() {
    return link().settings();
  }

  void readSettings(@Observes NodeStarting event) {
    if (link == null) {
      ChainSettings settings = ChainSettings.read();
      link = new Link(settings, new Evm(settings.rpc()));
    }
  }

  @PreDestroy
  void disconnect() {
    if (link != null) {
      link.evm().close();
    }
  }

  private void check(Evm evm) {
    long found = evm.chainId();
    if (settings().chainId().filter(wanted -> wanted != found).isPresent()) {
      throw wrongChain(
          "is chain " + found + ", not the one that " + Setting.CHAIN_ID.key() + " names");
    }
    if (Abi.words(evm.call(G1_ADD)).isEmpty()) {
      throw wrongChain("lacks the BLS12-381 precompiles of EIP-2537");
    }
    long ours = transactions.inNewTransaction(() -> identity.settle(found));
    if (ours != found) {
      throw wrongChain("is chain " + found + ", but this database belongs to chain " + ours);
    }
    LOG.info(() -> "reached chain " + found + "; gas is paid by " + settings().payers());
  }

  private static ChainUnavailable wrongChain(String complaint) {
    return new ChainUnavailable("the chain at " + Setting.CHAIN_RPC.key() + " " + complaint);
  }

  private Link link() {
    return Objects.requireNonNull(link, "the node has not started");
  }
}
