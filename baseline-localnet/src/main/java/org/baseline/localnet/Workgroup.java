package org.baseline.localnet;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A workgroup, formed through the public API as its members' people would form it. */
public record Workgroup(String id, Member founder) {
  private static final Duration JOIN_LIMIT = Duration.ofMinutes(2);

  public static Workgroup found(String name, Member founder) {
    String id = founder.api().post("/workgroups", Map.of("name", name)).expect(201).id();
    return new Workgroup(id, founder);
  }

  /** Invites those who are not in it, and waits until each of them knows all the others. */
  public Workgroup admit(List<Member> members) {
    for (Member member : members) {
      if (!knows(founder, member)) {
        member.api().post("/workgroups", Map.of("token", invite(member))).expect(204);
      }
    }
    for (Member member : members) {
      Patience.await(
          member.name() + " to learn of every member of the workgroup",
          JOIN_LIMIT,
          () -> knows(founder, member) && members.stream().allMatch(other -> knows(member, other)));
    }
    return this;
  }

  /** The token of a new invitation. */
  public String invite(Member guest) {
    String email = "invitation-" + Secrets.password().substring(0, 8) + "@baseline.example";
    var invitation =
        Map.of("application_id", id, "email", email, "organization_name", guest.name());
    founder.api().post("/invitations", invitation).expect(204);
    return founder.api().get(path("/invitations")).expect(200).list().stream()
        .filter(each -> each.path("email").asString().equals(email))
        .map(each -> each.path("token").asString())
        .findFirst()
        .orElseThrow(() -> new LocalFailure("the invitation of " + guest + " is not listed"));
  }

  private boolean knows(Member witness, Member member) {
    Reply members = witness.api().get(path("/organizations"));
    return members.status() == 200
        && members.list().stream()
            .anyMatch(each -> each.path("address").asString().equalsIgnoreCase(member.address()));
  }

  private String path(String list) {
    return "/applications/" + id + list + "?rpp=100";
  }
}
