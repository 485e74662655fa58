package org.baseline.messaging.broker;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.baseline.jobs.Lane;
import org.baseline.nats.WorkQueue;
import org.baseline.platform.Address;
import org.baseline.platform.Setting;

/** The names and sizes of one node's queues on its broker. */
public record Queues(String nodeId, long inboxBytes, int replicas) {
  public static final String INBOX = "inbox";
  private static final String INBOX_SUBJECTS = "baseline.inbox.";
  private static final long MIB = 1024 * 1024;
  private static final long JOB_BYTES = 16 * MIB;
  private static final Duration ACK_WAIT = Duration.ofSeconds(10);

  static Queues read(String nodeId) {
    return new Queues(
        nodeId, Setting.MESSAGING_INBOX_MIB.positive() * MIB, Setting.NATS_REPLICAS.positive());
  }

  public static String inboxSubject(Address organization) {
    return INBOX_SUBJECTS + organization;
  }

  public static Address recipientOf(String inboxSubject) {
    return new Address(inboxSubject.substring(INBOX_SUBJECTS.length()));
  }

  static String nameOf(Lane lane) {
    return lane.name().toLowerCase(Locale.ROOT);
  }

  public String jobSubject(Lane lane) {
    return "baseline.jobs." + nodeId + "." + nameOf(lane);
  }

  WorkQueue inbox(List<Address> organizations) {
    Set<String> subjects =
        organizations.stream().map(Queues::inboxSubject).collect(Collectors.toSet());
    return queue(INBOX, subjects, inboxBytes);
  }

  public WorkQueue jobs(Lane lane) {
    return queue(nameOf(lane), Set.of(jobSubject(lane)), JOB_BYTES);
  }

  private WorkQueue queue(String name, Set<String> subjects, long maxBytes) {
    return new WorkQueue("baseline-" + nodeId + "-" + name, subjects, maxBytes, replicas, ACK_WAIT);
  }
}
