package org.baseline.imports;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.query.AgreedRecords;
import org.baseline.zk.process.ProcessSpec;
import tools.jackson.databind.JsonNode;

/**
 * What one pass of an import has sent to a step of format 2. A rehearsal rolls each record back, so
 * it cannot find the earlier ones in the database. The real pass asks here too, so that both refuse
 * the same rows.
 */
final class EarlierRows {
  private record Sent(Casting casting, String place) {}

  private record Document(Address opener, String id) {}

  private record Message(String id, Casting casting) {}

  private final Set<Message> messages = new HashSet<>();
  private final Map<Document, Sent> instances = new HashMap<>();
  private final Map<String, String> numbers = new HashMap<>();

  /**
   * Notes a record that was queued. False if it only repeats an earlier row.
   *
   * @param id what routes the record if it lacks the workflow's key
   * @param place its file and line
   * @throws Refusal if it cannot stand beside an earlier row
   */
  boolean add(
      AgreedRecords.CastStep in, JsonNode record, String id, String messageId, String place) {
    var message = new Message(messageId, in.casting());
    if (messages.contains(message)) {
      return false;
    }
    Numbering numbering = in.numbering();
    ProcessSpec spec = numbering.spec();
    var instance = new Document(in.casting().opener(), spec.instanceKeyIn(record).orElse(id));
    Sent earlier = instances.get(instance);
    if (earlier != null && !earlier.casting().equals(in.casting())) {
      throw Refusal.invalid(
          "parties",
          "%s has %s with other parties or uses".formatted(earlier.place(), instance.id()));
    }
    if (earlier != null && !spec.graph().mayFollow(numbering.step(), numbering.step())) {
      throw new Refusal(
          ErrorCode.INVALID,
          "%s is for %s too, and %s cannot follow itself"
              .formatted(
                  earlier.place(), instance.id(), spec.steps().get(numbering.step()).name()));
    }
    Optional<String> number = numbering.idIn(record).filter(_ -> numbering.flow().unique());
    String taken = number.map(it -> numbers.putIfAbsent(it, place)).orElse(null);
    if (taken != null) {
      String field = requireNonNull(numbering.flow().key());
      throw Refusal.invalid(
          field, "%s has already used the %s %s".formatted(taken, field, number.orElseThrow()));
    }
    instances.put(instance, new Sent(in.casting(), place));
    return messages.add(message);
  }
}
