package org.baseline.registry;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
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
    return terms.stream()
        .anyMatch(term -> term.servesIn(version) && term.address().equals(address));
  }

  /** The organization's latest term, which may have ended. */
  public Optional<Member> termOf(Address address) {
    return terms.stream()
        .filter(term -> term.address().equals(address))
        .reduce((_, newer) -> newer);
  }

  /** The organization's name if it ever was a member, else its address. */
  public String nameOf(Address address) {
    return termOf(address).map(Member::name).orElse(address.hex());
  }

  /** Those who are members, or once were. */
  List<Address> everyone() {
    return terms.stream().map(Member::address).distinct().toList();
  }

  /**
   * Brings a part of the whole roster up to date, and adds these members to it. It counts its own
   * versions, since those of the whole would tell how many others have come and gone.
   */
  Roster following(Roster whole, List<Address> added) {
    Roster part = this;
    for (Address address : Stream.concat(everyone().stream(), added.stream()).toList()) {
      if (whole.includes(address) && !part.includes(address)) {
        part = part.with(whole.termOf(address).orElseThrow().startingAt(part.version + 1));
      } else if (part.includes(address) && !whole.includes(address)) {
        part = part.without(part.termOf(address).orElseThrow());
      }
    }
    return part;
  }

  Roster with(Address address, UUID organizationId, String name, BigInteger publicKey) {
    return with(
        new Member(
            address,
            organizationId,
            name,
            publicKey.toString(16),
            Instant.now(),
            version + 1,
            null));
  }

  private Roster with(Member term) {
    return new Roster(term.since(), Stream.concat(terms.stream(), Stream.of(term)).toList());
  }

  Roster without(Member leaver) {
    int next = version + 1;
    return new Roster(
        next,
        terms.stream().map(term -> term.equals(leaver) ? term.endingAt(next) : term).toList());
  }
}
