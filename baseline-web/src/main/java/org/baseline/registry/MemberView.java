package org.baseline.registry;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.messaging.formats.Formats;
import org.baseline.platform.Address;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** An organization in a workgroup. Provide's clients look for the address in the metadata. */
record MemberView(
    UUID id,
    Instant createdAt,
    String name,
    Address address,
    MemberMetadata metadata,
    @Schema(
            description = "The versions that its node knows of each format.",
            examples = "{\"circuit\": [1, 2], \"envelope\": [1], \"protocol\": [1, 2, 3]}")
        Map<String, List<Integer>> formats) {
  record MemberMetadata(Address address) {}

  static MemberView of(Member member, Formats formats) {
    return new MemberView(
        member.organizationId(),
        member.joinedAt(),
        member.name(),
        member.address(),
        new MemberMetadata(member.address()),
        formats.versions());
  }
}
