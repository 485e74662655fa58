package org.baseline.ceremony;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.registry.Roster;
import org.baseline.zk.ceremony.PhaseOne;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One phase of a shared set-up, as this organization sees it. */
record CeremonyView(
    @Schema(description = "In phase 2, also the workflow's ceremony_id.") UUID id,
    Instant createdAt,
    Instant updatedAt,
    @Schema(description = "1 makes the workgroup's powers of tau, 2 a workflow's keys.") int phase,
    @Schema(description = "It serves circuits of up to 2^power constraints.") int power,
    @Schema(description = "In phase 2, the workflow's name and version.") @Nullable String title,
    @Schema(enumeration = {"running", "preparing", "complete", "failed"}) String status,
    CeremonyParty leader,
    @Schema(description = "In the order of their contributions.") List<CeremonyParty> contributors,
    @Schema(description = "Who has yet to contribute; it is the first one's turn.")
        List<CeremonyParty> awaiting,
    @Schema(description = "Verified by this node once the status is complete.")
        @Nullable String transcriptHash,
    @Schema(description = "If phase 1 began with a .ptau file, its tau in G1, compressed.")
        @Nullable String importedTau,
    @Schema(description = "Why it failed.") @Nullable String reason) {

  record CeremonyParty(Address address, String name) {}

  static CeremonyView of(Ceremonies.Progress progress) {
    Ceremony ceremony = progress.ceremony();
    Roster roster = progress.roster();
    Plan plan = ceremony.plan();
    Optional<Transcripts> transcripts = ceremony.stage().map(Stage::transcripts);
    Function<Address, CeremonyParty> named =
        address -> new CeremonyParty(address, roster.nameOf(address));
    return new CeremonyView(
        ceremony.id(),
        ceremony.createdAt(),
        ceremony.updatedAt(),
        plan.phase(),
        plan.power(),
        plan.circuits() == null ? null : plan.circuits().title(),
        Json.nameOf(ceremony.status()),
        named.apply(ceremony.leader()),
        ceremony.contributors().stream().map(named).toList(),
        ceremony.isRunning() ? ceremony.awaited(roster).stream().map(named).toList() : List.of(),
        transcripts.map(Transcripts::hash).orElse(null),
        transcripts
            .map(Transcripts::first)
            .flatMap(PhaseOne::importedTau)
            .map(Object::toString)
            .orElse(null),
        ceremony.reason());
  }
}
