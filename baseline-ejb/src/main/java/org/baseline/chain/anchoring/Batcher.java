package org.baseline.chain.anchoring;

import static java.util.stream.Collectors.groupingBy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.contracts.CircuitKeys;
import org.baseline.chain.contracts.InstanceStanding;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.contracts.Run;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.Shields;
import org.baseline.chain.contracts.StepWords;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.Reverted;
import org.baseline.chain.sending.ChainTransaction;
import org.baseline.chain.sending.Sender;
import org.baseline.platform.Address;
import org.baseline.platform.Recheck;
import org.baseline.platform.Transactions;
import org.baseline.zk.field.Fr;

/**
 * Packs the steps that wait for one Shield into few transactions. A step that comes alone goes at
 * once. Under steady load rounds are spaced, since a step in a batch takes a third of the gas.
 */
@ApplicationScoped
public class Batcher {
  /** The steps of one request that its Shield does not have yet. */
  private record Load(
      AnchorRequest request, List<Run> runs, boolean forFormatTwo, boolean underNotice) {}

  /** Clients take no transaction above 128 KiB. Many keys and many signers can come to that. */
  private static final int MOST_CALL_BYTES = 120_000;

  private static final int REQUESTS_PER_ROUND = 256;

  @Inject Chain chain;
  @Inject Sender sender;
  @Inject Triage triage;
  @Inject AnchorRequests requests;
  @Inject Shields shields;
  @Inject CircuitKeys keys;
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

  private void anchor(Address shield, List<AnchorRequest> due) {
    if (!chain.evm().hasCode(shield)) {
      // A reorg took the Shield itself, and its deployer is sending it again.
      due.forEach(triage::postpone);
      return;
    }
    var batch = new ArrayList<Load>();
    for (Load load : loadsOf(shield, due)) {
      if (load.underNotice()) {
        // Whoever lands any run of a batch first undoes all of it, and this one has a deadline.
        send(shield, List.of(load));
        continue;
      }
      var together = new ArrayList<>(runsOf(batch));
      together.addAll(load.runs());
      if (!StoredSteps.fitOneTransaction(together)) {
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
  private List<Load> loadsOf(Address shield, List<AnchorRequest> due) {
    var loads = new ArrayList<Load>();
    var instances = new HashSet<String>();
    for (AnchorRequest request : due) {
      if (instances.contains(request.signersDigest())) {
        continue;
      }
      StoredSteps steps = StoredSteps.read(request.steps());
      InstanceStanding standing = standingOf(shield, steps);
      List<Run> missing = steps.missingAfter(standing.head().toBigInteger());
      if (missing.isEmpty()) {
        triage.outOfLine(request, steps, standing);
      } else if (standing.isFrozen()) {
        triage.frozenOut(request);
      } else {
        instances.add(request.signersDigest());
        loads.add(new Load(request, missing, steps.hasRuns(), standing.notice().isPresent()));
      }
    }
    return loads;
  }

  private InstanceStanding standingOf(Address shield, StoredSteps steps) {
    Fr instance = Fr.of(steps.last().signersDigest());
    return steps.hasRuns()
        ? shields.standing(shield, instance)
        : new InstanceStanding(shields.head(shield, instance), Optional.empty());
  }

  /** A batch that would revert is halved until what is at fault stands alone. */
  private void send(Address shield, List<Load> batch) {
    Call call = callFor(shield, batch);
    if (batch.size() > 1 && call.data().length() / 2 > MOST_CALL_BYTES) {
      sendInHalves(shield, batch);
      return;
    }
    try {
      Sender.Quote quote = sender.quote(chain.settings().gas(), call);
      transactions.inNewTransaction(() -> enqueue(quote, batch));
      sentInThisRound = true;
    } catch (Reverted refusal) {
      if (batch.size() == 1) {
        triage.refused(batch.getFirst().request(), refusal);
      } else {
        sendInHalves(shield, batch);
      }
    }
  }

  private void sendInHalves(Address shield, List<Load> batch) {
    send(shield, batch.subList(0, batch.size() / 2));
    send(shield, batch.subList(batch.size() / 2, batch.size()));
  }

  private Call callFor(Address shield, List<Load> batch) {
    List<Run> runs = runsOf(batch);
    List<StepWords> proved = runs.stream().map(Run::proved).toList();
    if (!batch.getFirst().forFormatTwo()) {
      return new ShieldContract(chain.evm(), shield).push(proved);
    }
    return new ProcessShieldContract(chain.evm(), shield)
        .anchor(runs, keys.find(shield, proved.stream().map(StepWords::step).toList()));
  }

  private void enqueue(Sender.Quote quote, List<Load> batch) {
    String purpose =
        "anchor a batch of " + runsOf(batch).size() + " in " + quote.draft().call().to();
    ChainTransaction transaction = sender.enqueue(quote, purpose);
    if (!requests.markSent(batch.stream().map(Load::request).toList(), transaction.id())) {
      // Another replica has sent one of them. The next round takes up whatever it left.
      transactions.rollBack();
    }
  }

  private static List<Run> runsOf(List<Load> batch) {
    return batch.stream().flatMap(load -> load.runs().stream()).toList();
  }
}
