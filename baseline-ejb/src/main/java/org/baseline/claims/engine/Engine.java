package org.baseline.claims.engine;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.chain.rpc.Archive;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.claims.model.Claim;
import org.baseline.claims.model.EngineVersion;
import org.baseline.claims.model.Violations;
import org.baseline.messaging.NotYet;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;

/** Evaluates claims on the chains that the settings name. */
@ApplicationScoped
public class Engine {
  private static final Logger LOG = Logger.getLogger(Engine.class.getName());

  /** Long evaluations share their workers with deliveries, and must leave them some. */
  private static final int LONG_ONES_AT_ONCE = 2;

  @Inject Chain chain;

  private final Semaphore turns = new Semaphore(LONG_ONES_AT_ONCE);
  private final Map<String, Evm> endpoints = new ConcurrentSkipListMap<>();

  void readSettings(@Observes NodeStarting starting) {
    Setting.CLAIMS_TIMEOUT.duration();
    Setting.CLAIMS_CHAINS
        .as("a list of NAME or NAME=URL, with commas between", Engine::parseChains)
        .forEach((name, url) -> endpoints.computeIfAbsent(name, _ -> new Evm(url)));
  }

  @PreDestroy
  void disconnect() {
    endpoints.values().forEach(Evm::close);
  }

  public Set<String> chains() {
    return endpoints.keySet();
  }

  /** Throws a Refusal with one of the API's codes, whatever goes wrong. */
  public Evaluation evaluate(Claim claim, EngineVersion version, Budget budget) {
    return explained(claim, () -> Evaluation.of(claim, version, open(claim, budget)));
  }

  /** The claim's chain, to learn its id and how far it is final. */
  public Source source(Claim claim, Budget budget) {
    return explained(claim, () -> open(claim, budget));
  }

  /** Does the work of a job that evaluates, or puts the job off while others do. */
  public void inTurn(Consumer<Budget> work) {
    if (!turns.tryAcquire()) {
      throw new NotYet("other evaluations are running");
    }
    try {
      work.accept(new Budget(Long.MAX_VALUE, Setting.CLAIMS_TIMEOUT.duration()));
    } finally {
      turns.release();
    }
  }

  private Source open(Claim claim, Budget budget) {
    Evm evm = endpoints.get(claim.context().chain());
    if (evm == null) {
      throw Violations.one(
          ErrorCode.INVALID_CONTEXT, "context.chain", "configured", "is no longer configured");
    }
    var archive = new Archive(evm, Setting.CHAIN_LOG_RANGE.positive(), budget::spend);
    long chainId = archive.chainId();
    // On its own chain the node has one idea of finality, for leaves and claims alike.
    long lastFinal =
        chainId == chain.id()
            ? chain.lastFinal(archive.latest().number())
            : archive.finalized().number();
    return new Source(archive, chainId, lastFinal);
  }

  private static <T> T explained(Claim claim, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal e) {
      throw e;
    } catch (ChainUnavailable e) {
      throw new Refusal(ErrorCode.EVIDENCE_RETRIEVAL_FAILED, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      LOG.log(Level.WARNING, "the evaluation of claim " + claim.claimId() + " failed", e);
      throw new Refusal(
          ErrorCode.EVALUATION_FAILED,
          "the engine could not evaluate the evidence; the node's log has the cause");
    }
  }

  /** A name with no URL is the node's own chain. */
  private static Map<String, URI> parseChains(String list) {
    var urls = new HashMap<String, URI>();
    for (String entry : list.split(",", -1)) {
      String[] parts = entry.strip().split("=", 2);
      URI url = Evm.url(parts.length == 2 ? parts[1] : Setting.CHAIN_RPC.text());
      if (!parts[0].matches("[a-z][a-z0-9-]{0,39}") || urls.put(parts[0], url) != null) {
        throw new IllegalArgumentException();
      }
    }
    return urls;
  }
}
