package org.baseline.workflow.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.Flow.Ending;
import org.jspecify.annotations.Nullable;

/**
 * What only a step of format 2 says. {@link Flow} describes the first eight parts.
 *
 * @param token left out unless true, as the digests of definitions without it demand
 * @param adds expressions, by the names of ledger entries
 * @param sets likewise
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StepFlow(
    List<String> by,
    @Nullable List<String> participants,
    @Nullable List<String> after,
    @Nullable Ending ends,
    @Nullable String within,
    @Nullable String key,
    boolean unique,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean token,
    Map<String, String> adds,
    Map<String, String> sets) {
  public static final StepFlow EMPTY =
      new StepFlow(List.of(), null, null, null, null, null, false, false, Map.of(), Map.of());

  public StepFlow {
    by = List.copyOf(by);
    participants = participants == null ? null : List.copyOf(participants);
    after = after == null ? null : List.copyOf(after);
    adds = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(adds)));
    sets = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(sets)));
  }

  Flow following(@Nullable List<String> steps) {
    return new Flow(by, participants, steps, ends, within, key, unique, token);
  }
}
