package org.baseline.workflow.execution;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.StepGraph;
import org.baseline.zk.step.Succession;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** How the records of one step of format 2 are told apart. */
public record Numbering(ProcessSpec spec, int step, Kind kind) {
  /** Which records are versions of one document. */
  public enum Kind {
    /** Those to which one proposer gave the same number, such as an invoice's. */
    BY_NUMBER,
    /** Those of one instance, such as an order and its amendments. */
    BY_INSTANCE,
    /** None: each payment is another one. */
    EACH_ALONE
  }

  /** The function gives each step's type of record. */
  public static Numbering of(ProcessSpec spec, int step, IntFunction<String> types) {
    if (spec.steps().get(step).flow().key() != null) {
      return new Numbering(spec, step, Kind.BY_NUMBER);
    }
    StepGraph graph = spec.graph();
    // The workflow's key is the number of the document that opens an instance, and of no other.
    boolean opens =
        graph.after(Succession.START).stream()
            .anyMatch(first -> types.apply(first).equalsIgnoreCase(types.apply(step)));
    return new Numbering(
        spec, step, opens || !graph.mayStillCome(step, step) ? Kind.BY_INSTANCE : Kind.EACH_ALONE);
  }

  public Flow flow() {
    return spec.steps().get(step).flow();
  }

  /** The workflow's key and then the step's, as far as its records have them. */
  public List<String> keyFields() {
    return Stream.concat(Stream.ofNullable(spec.key()), Stream.ofNullable(flow().key()))
        .filter(name -> spec.steps().get(step).model().field(name).isPresent())
        .distinct()
        .toList();
  }

  /** The id of a record's document, if it follows from the content. */
  public Optional<String> idIn(JsonNode record) {
    return switch (kind) {
      case BY_NUMBER -> spec.stepKeyIn(step, record);
      case BY_INSTANCE -> spec.instanceKeyIn(record);
      case EACH_ALONE -> Optional.empty();
    };
  }

  public Address issuerAmong(Address opener, Address proposer) {
    return kind == Kind.BY_INSTANCE ? opener : proposer;
  }

  public String idOf(JsonNode record, UUID instanceId, UUID executionId) {
    return idIn(record).orElse((kind == Kind.BY_INSTANCE ? instanceId : executionId).toString());
  }

  /** The supplier is asked for the instance's key only if the record lacks it. */
  public RecordLabel labelOf(
      JsonNode record,
      Casting casting,
      Address proposer,
      UUID instanceId,
      UUID executionId,
      Supplier<Optional<String>> agreedKey) {
    return new RecordLabel(
        spec.key() == null ? null : spec.instanceKeyIn(record).or(agreedKey).orElse(null),
        spec.stepKeyIn(step, record).orElse(null),
        casting.roleOf(proposer),
        casting.roles(),
        new RecordName(
            issuerAmong(casting.opener(), proposer), idOf(record, instanceId, executionId)));
  }

  /** The same, of an execution whose record this organization may not even see. */
  public RecordLabel labelOf(
      Execution execution, Casting casting, Supplier<Optional<String>> agreedKey) {
    return labelOf(
        execution.record().orElse(MissingNode.getInstance()),
        casting,
        execution.proposer(),
        execution.instanceId().value(),
        execution.id().value(),
        agreedKey);
  }
}
