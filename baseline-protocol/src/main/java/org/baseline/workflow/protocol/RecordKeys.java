package org.baseline.workflow.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.zk.process.Flow;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The keys in records of format 2: the one that names the instance, and a record's own number.
 * Values compare as their types do, whatever their spelling.
 */
record RecordKeys(WorkingCopy copy) {
  /**
   * A record with the ids that follow from it. The sender's name for it counts only if it has no
   * key.
   */
  Content contentOf(int step, Address proposer, JsonNode record, @Nullable String calledBySender) {
    InstanceProcess process = copy.terms().process();
    String byModel = copy.cryptography().businessId(step, record, calledBySender);
    if (process == null) {
      return new Content(record, byModel);
    }
    Optional<String> instanceKey = process.spec().instanceKeyIn(record);
    Optional<String> number = process.spec().stepKeyIn(step, record);
    List<String> claims =
        Stream.of(
                instanceKey.map(key -> instanceClaim(process, key)),
                // Also where the step is not unique, since it may be in a later version.
                number.map(value -> stepClaim(process, step, proposer, value)),
                number
                    .filter(_ -> process.flowOf(step).token())
                    .map(value -> tokenClaim(proposer, value)))
            .flatMap(Optional::stream)
            .toList();
    return new Content(
        record,
        number.or(() -> instanceKey).orElse(byModel),
        null,
        instanceKey.orElse(null),
        claims,
        null);
  }

  /** Refuses the key of another instance, and a value that its owner has used before. */
  void require(Execution execution) {
    InstanceProcess process = copy.terms().process();
    if (process == null) {
      return;
    }
    Content content = execution.content();
    if (content.instanceKey() != null) {
      requireInstanceKey(process, content.instanceKey());
    }
    int step = execution.step();
    Flow flow = process.flowOf(step);
    String number = content.businessId();
    if (flow.unique() && number != null) {
      String field = requireNonNull(flow.key());
      Address proposer = execution.proposer();
      String name = copy.terms().step(step).name();
      requireUnused(stepClaim(process, step, proposer, number), field, number, proposer, name);
      if (flow.token()) {
        requireUnused(tokenClaim(proposer, number), field, number, proposer, "receivable");
      }
    }
  }

  /** The same, for the moment of signing: another instance may have taken the value meanwhile. */
  Optional<String> objectionTo(Execution execution) {
    try {
      require(execution);
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal.reason());
    }
  }

  private void requireInstanceKey(InstanceProcess process, String value) {
    String field = requireNonNull(process.spec().key());
    Optional<String> known =
        IntStream.range(0, copy.terms().steps().size())
            .mapToObj(
                step ->
                    copy.latestAgreed(step)
                        .map(agreed -> agreed.content().instanceKey())
                        .orElse(null))
            .filter(Objects::nonNull)
            .findFirst();
    if (known.isEmpty()) {
      requireUnused(
          instanceClaim(process, value), field, value, process.casting().opener(), "instance");
    } else if (!known.get().equals(value)) {
      throw Refusal.invalid(
          field, "%s is %s, and this is the instance of %s".formatted(field, value, known.get()));
    }
  }

  private void requireUnused(String claim, String field, String value, Address owner, String kind) {
    if (copy.lookups().isClaimed(claim)) {
      String message =
          "%s has already used the %s %s for another %s"
              .formatted(copy.terms().nameOf(owner), field, value, kind);
      throw new Refusal(ErrorCode.CONFLICT, List.of(new Refusal.Problem(message, field)));
    }
  }

  private static String instanceClaim(InstanceProcess process, String value) {
    return digestOf(process, process.casting().opener(), "", value);
  }

  /** By the step's name, which outlasts its place in a later version. */
  private String stepClaim(InstanceProcess process, int step, Address proposer, String value) {
    return digestOf(process, proposer, copy.terms().step(step).name(), value);
  }

  /** Of no step, workflow or workgroup, since a proposer could make new ones to sell twice. */
  private static String tokenClaim(Address proposer, String value) {
    return Sha256.hex(Json.write(List.of("baseline/token-claim/1", proposer, value)));
  }

  private static String digestOf(
      InstanceProcess process, Address owner, String step, String value) {
    return Sha256.hex(
        Json.write(List.of("baseline/claim/1", process.lineage(), owner, step, value)));
  }
}
