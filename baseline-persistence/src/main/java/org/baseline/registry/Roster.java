package org.baseline.registry;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.Address;

/**
 * The members of a workgroup through time. Each change makes a new version, and old terms are kept,
 * so that two nodes agree on who belonged at the version that a message names.
 */
public record Roster(int version, List<Member> terms) {
  public Roster {
    terms = List.copyOf(terms);
  }

  static Roster empty() {
    return new Roster(0, List.of());
  }

  public List<Member> members() {
    return membersAt(version);
  }

  public List<Member> membersAt(int earlier) {
    return terms.stream().filter(term -> term.servesIn(earlier)).toList();
  }

  public List<Address> addresses() {
    return members().stream().map(Member::address).toList();
  }

  public boolean includes(Address address) {
    return addresses().contains(address);
  }

  /** The organization's name if it ever was a member, else its address. */
  public String nameOf(Address address) {
    return terms.stream()
        .filter(term -> term.address().equals(address))
        .map(Member::name)
        .reduce((older, newer) -> newer)
        .orElse(address.hex());
  }

  Roster with(Address address, UUID organizationId, String name, BigInteger publicKey) {
    int next = version + 1;
    var term =
        new Member(
            address, organizationId, name, publicKey.toString(16), Instant.now(), next, null);
    return new Roster(next, Stream.concat(terms.stream(), Stream.of(term)).toList());
  }

  Roster without(Member leaver) {
    int next = version + 1;
    return new Roster(
        next,
        terms.stream().map(term -> term.equals(leaver) ? term.endingAt(next) : term).toList());
  }
}
