package org.baseline.workflow.execution;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Member;
import org.baseline.registry.Roster;
import org.baseline.zk.process.ProcessSpec;

/** Gives each role of a new instance its member. Where that would be a guess, it refuses. */
record RoleChoice(
    ProcessSpec spec, Roster roster, Address opener, BiPredicate<String, Address> mayPlay) {
  Map<String, Address> fill(Map<String, String> named) {
    var roles = new TreeMap<String, Address>();
    named.forEach((role, text) -> cast(roles, role, memberFor(role, text)));
    String own = openersRole(roles);
    roles.put(own, opener);
    for (String role : spec.roles()) {
      if (!roles.containsKey(role)) {
        roles.put(role, onlyOneFor(role, roles));
      }
    }
    return roles;
  }

  /** Whether the text stands for this party, who may have left, and for no other member. */
  static boolean means(String text, Address party, Roster roster) {
    List<Member> members =
        Stream.concat(roster.members().stream(), roster.termOf(party).stream()).distinct().toList();
    return called(text, members).stream().map(Member::address).toList().equals(List.of(party));
  }

  private static List<Member> called(String text, List<Member> members) {
    return members.stream().filter(member -> member.isCalled(text)).toList();
  }

  Optional<String> objectionToOpening() {
    return spec.openingRoles().stream().anyMatch(role -> mayPlay.test(role, opener))
        ? Optional.empty()
        : Optional.of(
            "only the %s may open an instance, and %s may not play that role"
                .formatted(String.join(" or the ", spec.openingRoles()), roster.nameOf(opener)));
  }

  /** Of a casting that a partner has made. */
  Optional<String> objectionTo(Map<String, Address> roles) {
    if (spec.openingRoles().stream().noneMatch(role -> opener.equals(roles.get(role)))) {
      return Optional.of(mustTakeFirstRole());
    }
    return spec.roles().stream()
        .filter(role -> !mayPlay.test(role, requireNonNull(roles.get(role))))
        .findFirst()
        .map(role -> mayNotPlay(role, requireNonNull(roles.get(role))));
  }

  private void cast(Map<String, Address> roles, String role, Address member) {
    if (roles.containsValue(member)) {
      throw invalid(role, roster.nameOf(member) + " is named for two roles, and may play only one");
    }
    if (!mayPlay.test(role, member)) {
      throw member.equals(opener)
          ? Refusal.forbidden(mayNotPlay(role, member))
          : invalid(role, mayNotPlay(role, member));
    }
    roles.put(role, member);
  }

  private Address memberFor(String role, String text) {
    if (!spec.roles().contains(role)) {
      throw invalid(
          role,
          "the workflow has no role %s; its roles are %s"
              .formatted(role, String.join(", ", spec.roles())));
    }
    List<Member> found = called(text, roster.members());
    if (found.size() == 1) {
      return found.getFirst().address();
    }
    throw invalid(
        role,
        found.isEmpty()
            ? "no member of the workgroup is " + text
            : "%d members are %s; name the %s by its address".formatted(found.size(), text, role));
  }

  private String openersRole(Map<String, Address> named) {
    Optional<String> objection = objectionToOpening();
    if (objection.isPresent()) {
      throw Refusal.forbidden(objection.get());
    }
    List<String> open =
        spec.openingRoles().stream()
            .filter(
                role ->
                    named.containsValue(opener)
                        ? opener.equals(named.get(role))
                        : !named.containsKey(role) && mayPlay.test(role, opener))
            .toList();
    if (open.size() != 1) {
      throw Refusal.invalid(
          "parties", mustTakeFirstRole() + (open.isEmpty() ? "" : "; say which in parties"));
    }
    return open.getFirst();
  }

  private Address onlyOneFor(String role, Map<String, Address> roles) {
    List<Address> able =
        roster.addresses().stream()
            .filter(member -> !roles.containsValue(member) && mayPlay.test(role, member))
            .toList();
    if (able.size() != 1) {
      throw invalid(
          role,
          able.isEmpty()
              ? "no member is left who may play the role " + role
              : "%d members could be the %s; name one in parties".formatted(able.size(), role));
    }
    return able.getFirst();
  }

  private String mustTakeFirstRole() {
    return "whoever opens an instance must be its " + String.join(" or its ", spec.openingRoles());
  }

  private String mayNotPlay(String role, Address member) {
    return "%s may not play the role %s in this workflow".formatted(roster.nameOf(member), role);
  }

  private static Refusal invalid(String role, String message) {
    return Refusal.invalid("parties." + role, message);
  }
}
