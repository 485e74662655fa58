package org.baseline.zk.step;

import java.util.List;
import org.baseline.zk.rules.Breach;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a step's rules say of a record, in the clear.
 *
 * @param breaches for which it is refused
 * @param holds the finality requirements that it breaks
 * @param ledger the new values of the entries that the step writes; null if there are none
 */
public record Judgement(List<Breach> breaches, List<Breach> holds, @Nullable JsonNode ledger) {}
