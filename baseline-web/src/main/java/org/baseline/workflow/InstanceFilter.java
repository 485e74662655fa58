package org.baseline.workflow;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;

import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.query.InstanceQuestion;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** Filters that leave only instances, and that combine. */
public class InstanceFilter {
  @Parameter(description = "A step that may come next, by its name or its model's type.")
  @QueryParam("waiting_for")
  @Nullable String waitingFor;

  @Parameter(description = "A party's address, organization id, or a name that only it has.")
  @QueryParam("partner")
  @Nullable String partner;

  @Parameter(description = "Statuses of instances, with commas between them.")
  @QueryParam("instance_status")
  List<String> statuses = List.of();

  @Parameter(description = "Whether the next step is late.")
  @QueryParam("overdue")
  @Nullable Boolean overdue;

  @Parameter(description = "An entry of the ledger that is not zero. The answer then has ledgers.")
  @QueryParam("ledger")
  @Nullable String ledger;

  @Parameter(description = "The key for which that entry is not zero; any unless given.")
  @QueryParam("ledger_key")
  @Nullable String ledgerKey;

  InstanceQuestion question() {
    return new InstanceQuestion(
        given(waitingFor),
        given(partner),
        statuses.stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .filter(not(String::isBlank))
            .map(InstanceFilter::statusNamed)
            .collect(Collectors.toSet()),
        overdue,
        given(ledger),
        given(ledgerKey));
  }

  /** A form sends its empty fields too. */
  private static @Nullable String given(@Nullable String value) {
    return Refusal.isMissing(value) ? null : value;
  }

  private static InstanceStatus statusNamed(String name) {
    List<InstanceStatus> all = List.of(InstanceStatus.values());
    return all.stream()
        .filter(status -> status.name().equalsIgnoreCase(name.strip()))
        .findAny()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "instance_status",
                    "an instance's status is one of "
                        + all.stream().map(Json::nameOf).collect(joining(", "))));
  }
}
