package org.baseline.registry;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.messaging.formats.Formats;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A workgroup, which Provide's Ident calls an application.
 *
 * @param member false once the organization has been removed
 */
record WorkgroupView(
    UUID id,
    Instant createdAt,
    String name,
    @Nullable String description,
    String type,
    @Nullable String networkId,
    @Nullable JsonNode config,
    Address founder,
    boolean member,
    List<MemberView> participants) {

  static WorkgroupView of(Workgroup workgroup, PartnerFormats formats) {
    Workgroup.Profile profile = workgroup.profile();
    Roster roster = workgroup.roster();
    return new WorkgroupView(
        workgroup.id(),
        workgroup.createdAt(),
        profile.name(),
        profile.description(),
        "baseline",
        profile.networkId(),
        profile.config(),
        workgroup.founder(),
        roster.includes(workgroup.ownAddress()),
        roster.members().stream()
            .map(member -> MemberView.of(member, formatsOf(member, workgroup, formats)))
            .toList());
  }

  private static Formats formatsOf(Member member, Workgroup workgroup, PartnerFormats formats) {
    return member.address().equals(workgroup.ownAddress())
        ? Formats.OURS
        : formats.of(workgroup.organizationId(), member.address());
  }
}
