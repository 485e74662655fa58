package org.baseline.registry;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;

/** An organization in a workgroup. Provide's clients look for the address in the metadata. */
record MemberView(
    UUID id, Instant createdAt, String name, Address address, MemberMetadata metadata) {
  record MemberMetadata(Address address) {}

  static MemberView of(Member member) {
    return new MemberView(
        member.organizationId(),
        member.joinedAt(),
        member.name(),
        member.address(),
        new MemberMetadata(member.address()));
  }
}
