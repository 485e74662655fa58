package org.baseline.delivery.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classifies addresses; nothing here is looked up or connected to. */
class AllowedHostsTest {
  private static final AllowedHosts NONE = AllowedHosts.parse("");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "10.0.0.1",
        "100.64.0.0",
        "127.0.0.1",
        "127.255.255.255",
        "169.254.0.1",
        "172.16.0.0",
        "172.31.255.255",
        "192.168.1.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "::1",
        "fe80::1",
        "fd00::1",
        "ff02::1",
        "::ffff:10.0.0.1",
        "64:ff9b::a00:1",
        "2002:a00:1::",
        "2001::1",
        "2130706433",
        "127.1",
        "localhost"
      })
  void whatIsNotPublicIsForbidden(String host) {
    assertThat(NONE.plainlyForbids(host)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "100.128.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "2001:200::1",
        "2a00::1"
      })
  void publicNeighboursOfThoseRangesArePermitted(String address) {
    assertThat(NONE.permits(InetAddress.ofLiteral(address))).isTrue();
  }

  @Test
  void listOpensOnlyWhatItNames() {
    var allowed = AllowedHosts.parse("ERP.internal, 10.1.0.0/16,192.168.0.7, fd00:1::/32");

    assertThat(List.of("10.1.255.255", "192.168.0.7", "fd00:1::9"))
        .noneMatch(allowed::plainlyForbids);
    assertThat(List.of("10.2.0.0", "192.168.0.8", "fd00:2::9", "localhost"))
        .allMatch(allowed::plainlyForbids);
    assertThat(allowed.lists("erp.internal")).isTrue();
    assertThat(allowed.lists("other.erp.internal")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "10.0.0.0/33", "10.0.0.0/x", "10.0.0.256", "http://erp", "erp:8080"})
  void entryThatIsNoNameAddressOrRangeIsRefused(String list) {
    assertThatThrownBy(() -> AllowedHosts.parse(list)).isInstanceOf(IllegalArgumentException.class);
  }
}
