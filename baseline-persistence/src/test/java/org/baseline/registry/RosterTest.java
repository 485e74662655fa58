package org.baseline.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.junit.jupiter.api.Test;

class RosterTest {
  private static final Address BUYER = new Address("0x" + "1".repeat(40));
  private static final Address SUPPLIER = new Address("0x" + "2".repeat(40));
  private static final Address CARRIER = new Address("0x" + "3".repeat(40));

  @Test
  void memberThatLeftAndReturnedIsAbsentOnlyFromTheVersionsBetween() {
    Roster both = join(join(Roster.empty(), BUYER), SUPPLIER);
    Roster again = join(both.without(both.members().getLast()), SUPPLIER);

    assertThat(again.membersAt(1)).extracting(Member::address).containsExactly(BUYER);
    assertThat(again.membersAt(2)).extracting(Member::address).containsExactly(BUYER, SUPPLIER);
    assertThat(again.membersAt(3)).extracting(Member::address).containsExactly(BUYER);
    assertThat(again.addresses()).containsExactly(BUYER, SUPPLIER);
  }

  private static Roster join(Roster roster, Address address) {
    return roster.with(address, UUID.randomUUID(), address.hex(), BigInteger.ONE);
  }

  @Test
  void partShowsNothingOfThoseOutsideIt() {
    Roster crowded = join(join(join(Roster.empty(), BUYER), CARRIER), SUPPLIER);

    Roster part = Roster.empty().following(crowded, List.of(BUYER, SUPPLIER));

    assertThat(part.addresses()).containsExactly(BUYER, SUPPLIER);
    assertThat(part.version()).isEqualTo(2);
    assertThat(part.terms()).extracting(Member::since).containsExactly(1, 2);
    assertThat(part.following(leave(crowded, CARRIER), List.of(SUPPLIER))).isEqualTo(part);
  }

  @Test
  void partFollowsThoseInItAsTheyLeaveAndReturn() {
    Roster all = join(join(join(Roster.empty(), BUYER), CARRIER), SUPPLIER);
    Roster part = Roster.empty().following(all, List.of(BUYER, SUPPLIER, CARRIER));

    Roster afterLeaving = part.following(leave(all, CARRIER), List.of());
    Roster afterReturning = afterLeaving.following(join(leave(all, CARRIER), CARRIER), List.of());

    assertThat(afterLeaving.addresses()).containsExactly(BUYER, SUPPLIER);
    assertThat(afterLeaving.termOf(CARRIER)).map(Member::until).contains(4);
    assertThat(afterReturning.addresses()).containsExactly(BUYER, SUPPLIER, CARRIER);
    assertThat(afterReturning.version()).isEqualTo(5);
  }

  @Test
  void formerMemberIsNotAddedToAPart() {
    Roster whole = leave(join(join(Roster.empty(), BUYER), CARRIER), CARRIER);

    assertThat(Roster.empty().following(whole, List.of(BUYER, CARRIER)).everyone())
        .containsExactly(BUYER);
  }

  private static Roster leave(Roster roster, Address address) {
    return roster.without(roster.termOf(address).orElseThrow());
  }
}
