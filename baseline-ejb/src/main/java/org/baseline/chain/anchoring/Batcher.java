package org.baseline.chain.anchoring;

import static java.util.stream.Collectors.groupingBy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.StepWords;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.Reverted;
import org.baseline.chain.sending.ChainTransaction;
import org.baseline.chain.sending.Sender;
import org.baseline.platform.Address;
import org.baseline.platform.Recheck;
import org.baseline.platform.Transactions;

/**
 * Packs the steps that wait for one Shield into few transactions. A step that comes alone goes at
 * once. Under steady load rounds are spaced, since a step in a batch takes a third of the gas.
 */
@ApplicationScoped
public class Batcher {
  /** The steps of one request that its Shield does not have yet. */
  private record Load(AnchorRequest request, List<StepWords> steps) {}

  private static final int STEPS_PER_TRANSACTION = 32;
  private static final int REQUESTS_PER_ROUND = 256;

  @Inject Chain chain;
  @Inject Sender sender;
  @Inject Triage triage;
  @Inject AnchorRequests requests;

  @Inject Transactions transactions;
  @Inject Clock clock;

  private final BurstLimiter rounds = new BurstLimiter(4, Duration.ofSeconds(2));
  private final Recheck queue = new Recheck();
  private boolean sentInThisRound;

  public void expectWork() {
    queue.now();
  }

  public void anchorWhatIsDue() {
    if (rounds.allows(clock.instant())) {
      queue.runIfDue(this::makeRound);
    }
  }

  private void makeRound() {
    sentInThisRound = false;
    List<AnchorRequest> due = transactions.inNewTransaction(() -> requests.due(REQUESTS_PER_ROUND));
    if (!due.isEmpty()) {
      // Some may be postponed, or left for a later transaction.
      queue.within(Duration.ofSeconds(2));
    }
    due.stream().collect(groupingBy(AnchorRequest::shield)).forEach(this::anchor);
    // A full round has left some behind, and they have nothing to wait for.
    if (sentInThisRound && due.size() < REQUESTS_PER_ROUND) {
      rounds.count(clock.instant());
    }
  }

  private void anchor(Address address, List<AnchorRequest> due) {
    var shield = new ShieldContract(chain.evm(), address);
    if (!chain.evm().hasCode(address)) {
      // A reorg took the Shield itself, and its deployer is sending it again.
      due.forEach(triage::postpone);
      return;
    }
    var batch = new ArrayList<Load>();
    for (Load load : loadsOf(shield, due)) {
      if (stepsOf(batch).size() + load.steps().size() > STEPS_PER_TRANSACTION) {
        send(shield, batch);
        batch.clear();
      }
      batch.add(load);
    }
    if (!batch.isEmpty()) {
      send(shield, batch);
    }
  }

  /** At most one for each instance, so that no load depends on another and any may be left out. */
  private List<Load> loadsOf(ShieldContract shield, List<AnchorRequest> due) {
    var loads = new ArrayList<Load>();
    var instances = new HashSet<String>();
    for (AnchorRequest request : due) {
      if (instances.contains(request.signersDigest())) {
        continue;
      }
      List<StepWords> steps = StoredSteps.read(request.steps());
      BigInteger head = shield.head(steps.getFirst().signersDigest());
      List<StepWords> missing =
          steps.stream()
              .dropWhile(step -> !step.previous().equals(head))
              .limit(STEPS_PER_TRANSACTION)
              .toList();
      if (missing.isEmpty()) {
        triage.outOfLine(request, steps, head);
      } else {
        instances.add(request.signersDigest());
        loads.add(new Load(request, missing));
      }
    }
    return loads;
  }

  /** A batch that would revert is halved until what is at fault stands alone. */
  private void send(ShieldContract shield, List<Load> batch) {
    try {
      Sender.Quote quote = sender.quote(chain.settings().gas(), shield.push(stepsOf(batch)));
      transactions.inNewTransaction(() -> enqueue(quote, batch));
      sentInThisRound = true;
    } catch (Reverted refusal) {
      if (batch.size() == 1) {
        triage.refused(batch.getFirst().request(), refusal);
      } else {
        send(shield, batch.subList(0, batch.size() / 2));
        send(shield, batch.subList(batch.size() / 2, batch.size()));
      }
    }
  }

  private void enqueue(Sender.Quote quote, List<Load> batch) {

    String purpose =
        "anchor a batch of " + stepsOf(batch).size() + " in " + quote.draft().call().to();
    ChainTransaction transaction = sender.enqueue(quote, purpose);
    if (!requests.markSent(batch.stream().map(Load::request).toList(), transaction.id())) {
      // Another replica has sent one of them. The next round takes up whatever it left.
      transactions.rollBack();
    }
  }

  private static List<StepWords> stepsOf(List<Load> batch) {
    return batch.stream().flatMap(load -> load.steps().stream()).toList();
  }
}
