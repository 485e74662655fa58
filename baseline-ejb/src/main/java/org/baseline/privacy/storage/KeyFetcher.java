package org.baseline.privacy.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.UUID;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.messaging.inbox.Allowance;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;

/**
 * Gets keys from a member, a few parts at a time, so that they fill neither an inbox nor the heap.
 * It stores only parts that it has asked for.
 */
@ApplicationScoped
public class KeyFetcher implements MessageHandler<KeyPart> {
  static final Duration PATIENCE = Duration.ofSeconds(30);

  @Inject KeyFiles files;
  @Inject KeyTransfers transfers;
  @Inject Workgroups workgroups;
  @Inject Allowance allowance;
  @Inject Outbox outbox;
  @Inject Transactions transactions;
  @Inject Clock clock;

  /** For a job: says "not yet" until the keys are here, and meanwhile keeps them coming. */
  public void require(Workgroup workgroup, Address source, List<String> names) {
    if (!transactions.inNewTransaction(() -> haveOrAskFor(workgroup, source, names))) {
      throw new NotYet(
          hasRoom(workgroup, source)
              ? "the keys have not arrived"
              : workgroup.roster().nameOf(source) + " has used up its storage quota");
    }
  }

  /** Another organization's transfer is taken over once it has stalled. */
  private boolean haveOrAskFor(Workgroup workgroup, Address source, List<String> names) {
    UUID scope = KeyFiles.scopeOf(workgroup);
    String id = Sha256.hex(String.join(" ", names));
    Instant now = clock.instant();
    return transfers
            .lock(scope, id)
            .filter(begun -> begun.advancedAt().plus(PATIENCE).isAfter(now))
            .isEmpty()
        && goOn(
            workgroup,
            new KeyTransfer(scope, id, workgroup.organizationId(), source, names, List.of(), now));
  }

  @Override
  public void handle(Received<KeyPart> received) {
    KeyPart part = received.message();
    if (!KeyFiles.isHash(part.transfer())
        || !workgroups.has(received.organizationId(), part.workgroupId())) {
      return;
    }
    Workgroup workgroup = workgroups.get(received.organizationId(), part.workgroupId());
    String hash = Sha256.hex(part.data());
    transfers
        .lock(KeyFiles.scopeOf(workgroup), part.transfer())
        .filter(transfer -> transfer.organizationId().equals(received.organizationId()))
        .filter(
            transfer ->
                transfer.source().equals(received.sender()) && transfer.asked().contains(hash))
        .ifPresent(
            transfer -> {
              files.add(workgroup, received.sender(), part.data());
              List<String> due =
                  transfer.asked().stream().filter(other -> !other.equals(hash)).toList();
              if (due.isEmpty()) {
                goOnOrLeaveToTheJob(workgroup, transfer);
              } else {
                transfers.put(transfer.awaiting(transfer.unfinished(), due, clock.instant()));
              }
            });
  }

  /** The job that waits will meet the same fault, and can refuse the keys for it. */
  private void goOnOrLeaveToTheJob(Workgroup workgroup, KeyTransfer transfer) {
    try {
      goOn(workgroup, transfer);
    } catch (IllegalArgumentException _) {
      transfers.remove(transfer);
    }
  }

  /** Says true if nothing is left to ask for. */
  private boolean goOn(Workgroup workgroup, KeyTransfer transfer) {
    var unfinished = new ArrayList<String>();
    var wanted = new LinkedHashSet<String>();
    for (String name : transfer.unfinished()) {
      if (wanted.size() >= KeyPartRequest.MOST_PARTS) {
        unfinished.add(name);
      } else {
        List<String> missing = files.missing(workgroup, name);
        wanted.addAll(missing);
        if (!missing.isEmpty()) {
          unfinished.add(name);
        }
      }
    }
    if (wanted.isEmpty() || !hasRoom(workgroup, transfer.source())) {
      transfers.remove(transfer);
      return wanted.isEmpty();
    }
    List<String> next = wanted.stream().limit(KeyPartRequest.MOST_PARTS).toList();
    transfers.put(transfer.awaiting(unfinished, next, clock.instant()));
    outbox.send(
        workgroup.organizationId(),
        transfer.source(),
        new KeyPartRequest(workgroup.id(), transfer.id(), next));
    return false;
  }

  private boolean hasRoom(Workgroup workgroup, Address source) {
    return allowance.hasRoom(
        workgroup.organizationId(), source.hex(), KeyPartRequest.MOST_PARTS * KeyFiles.PART_BYTES);
  }
}
