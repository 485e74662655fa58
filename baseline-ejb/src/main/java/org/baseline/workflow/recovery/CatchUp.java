package org.baseline.workflow.recovery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.execution.InstanceRepository;

/**
 * Asks partners for the steps that a restored database lacks, and takes their own such requests.
 */
@ApplicationScoped
class CatchUp implements MessageHandler<RecapRequest> {
  /** One small message makes us send a whole history, so a member gets that only so often. */
  private static final Duration PAUSE_BETWEEN_ANSWERS = Duration.ofMinutes(5);

  @Inject Workgroups workgroups;
  @Inject RecapRequests requests;
  @Inject Outbox outbox;
  @Inject Jobs jobs;
  @Inject Clock clock;

  /** Says how many requests it sent. */
  @Transactional
  int ask(UUID organizationId, Instant since) {
    Instant now = clock.instant();
    int sent = 0;
    List<Workgroup> page;
    int number = 1;
    do {
      page =
          workgroups.page(organizationId, new PageRequest(number++, PageRequest.MAX_SIZE)).items();
      for (Workgroup workgroup : page) {
        requests.note(workgroup, workgroup.ownAddress(), now, now);
        for (Address partner : workgroup.counterparties()) {
          outbox.send(organizationId, partner, new RecapRequest(workgroup.id(), since));
          sent++;
        }
      }
    } while (page.size() == PageRequest.MAX_SIZE);
    return sent;
  }

  @Override
  public void handle(Received<RecapRequest> received) {
    RecapRequest request = received.message();
    Refusal.required("since", request.since());
    Workgroup workgroup = workgroups.named(received.organizationId(), request.workgroupId());
    workgroup.requireMember(received.sender());
    Instant now = clock.instant();
    if (!requests.note(workgroup, received.sender(), now, now.minus(PAUSE_BETWEEN_ANSWERS))) {
      throw new NotYet(received.sender() + " was given a recap a moment ago");
    }
    jobs.submit(
        new RecapSender.Recount(
            received.organizationId(), received.sender(), request, InstanceRepository.START));
  }
}
