package org.baseline.chain.notice;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.Reverted;
import org.baseline.chain.sending.Sender;
import org.baseline.platform.Recheck;
import org.baseline.platform.Transactions;
import org.baseline.zk.field.Fr;

/** Sends each notice that was given here, for as long as its Shield has none for the instance. */
@ApplicationScoped
public class NoticeSender {
  private static final Logger LOG = Logger.getLogger(NoticeSender.class.getName());
  private static final int REQUESTS_PER_ROUND = 64;

  @Inject Chain chain;
  @Inject Sender sender;
  @Inject NoticeRequests requests;
  @Inject Transactions transactions;

  private final Recheck queue = new Recheck();

  public void expectWork() {
    queue.now();
  }

  public void sendWhatIsDue() {
    queue.runIfDue(this::makeRound);
  }

  private void makeRound() {
    List<NoticeRequest> due = transactions.inNewTransaction(() -> requests.due(REQUESTS_PER_ROUND));
    var instances = new HashSet<String>();
    for (NoticeRequest request : due) {
      queue.within(Duration.ofSeconds(2));
      if (instances.add(request.shield() + request.signersDigest())) {
        Optional<Sender.Quote> quote = quoteIfNeeded(request);
        transactions.inNewTransaction(() -> note(request, quote));
      }
    }
  }

  private Optional<Sender.Quote> quoteIfNeeded(NoticeRequest request) {
    if (!chain.evm().hasCode(request.shield())) {
      // A reorg took the Shield itself, and its deployer is sending it again.
      return Optional.empty();
    }
    var shield = new ProcessShieldContract(chain.evm(), request.shield());
    try {
      Fr instance = Fr.fromHex(request.signersDigest());
      if (shield.standing(instance, chain::lastFinal).notice().isPresent()) {
        return Optional.empty();
      }
      Call call = shield.giveNotice(request.signers(), request.signature());
      return Optional.of(sender.quote(chain.settings().gas(), call));
    } catch (Reverted refusal) {
      LOG.warning(() -> request.shield() + " refuses a notice: " + refusal.getMessage());
      return Optional.empty();
    }
  }

  private void note(NoticeRequest request, Optional<Sender.Quote> quote) {
    String purpose = "give notice in " + request.shield();
    if (!requests.markTried(
        request, quote.map(q -> sender.enqueue(q, purpose).id()).orElse(null))) {
      // Another replica has tried it.
      transactions.rollBack();
    }
  }
}
