package org.baseline.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.UUID;
import org.baseline.platform.Address;
import org.junit.jupiter.api.Test;

class RosterTest {
  private static final Address BUYER = new Address("0x" + "1".repeat(40));
  private static final Address SUPPLIER = new Address("0x" + "2".repeat(40));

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
}
