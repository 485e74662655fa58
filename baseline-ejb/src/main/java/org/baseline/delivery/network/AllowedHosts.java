package org.baseline.delivery.network;

import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Setting;

/**
 * Where the node may be told to connect: to the public internet, and to what the operator lists.
 * Otherwise whoever can add a system could reach into the node's own network.
 */
public record AllowedHosts(Set<String> names, List<AddressRange> ranges) {
  private static final Pattern NAME = Pattern.compile("([a-z0-9_-]+\\.)*[a-z][a-z0-9_-]*");
  private static final List<AddressRange> UNICAST = ranges("0.0.0.0/0", "2000::/3");

  /** IANA's special-purpose registries (RFC 6890), multicast, and Azure's address for the host. */
  private static final List<AddressRange> NOT_PUBLIC =
      ranges(
          "0.0.0.0/8",
          "10.0.0.0/8",
          "100.64.0.0/10",
          "127.0.0.0/8",
          "168.63.129.16",
          "169.254.0.0/16",
          "172.16.0.0/12",
          "192.0.0.0/24",
          "192.0.2.0/24",
          "192.88.99.0/24",
          "192.168.0.0/16",
          "198.18.0.0/15",
          "198.51.100.0/24",
          "203.0.113.0/24",
          "224.0.0.0/3",
          "2001::/23",
          "2001:db8::/32",
          "2002::/16",
          "3fff::/20");

  public static AllowedHosts parse(String list) {
    Map<Boolean, List<String>> entries =
        Stream.of(list.toLowerCase(Locale.ROOT).split(","))
            .map(String::strip)
            .filter(entry -> !entry.isEmpty())
            .collect(Collectors.partitioningBy(NAME.asMatchPredicate()));
    return new AllowedHosts(
        Set.copyOf(entries.getOrDefault(true, List.of())),
        entries.getOrDefault(false, List.of()).stream().map(AddressRange::parse).toList());
  }

  public boolean permits(InetAddress address) {
    return within(ranges, address) || (within(UNICAST, address) && !within(NOT_PUBLIC, address));
  }

  /** A listed name may have any address. */
  public boolean lists(String host) {
    return names.contains(host);
  }

  /** Whether the host is known to be out of bounds without a look-up, which could change. */
  public boolean plainlyForbids(String host) {
    if (lists(host)) {
      return false;
    }
    if (host.equals("localhost")) {
      return !permits(InetAddress.getLoopbackAddress());
    }
    try {
      return !permits(InetAddress.ofLiteral(host));
    } catch (IllegalArgumentException aName) {
      return false;
    }
  }

  public static String complaintAbout(String host) {
    return host + " is not a public address, and is not in " + Setting.DELIVERY_ALLOWED_HOSTS.key();
  }

  private static boolean within(List<AddressRange> ranges, InetAddress address) {
    return ranges.stream().anyMatch(range -> range.contains(address));
  }

  private static List<AddressRange> ranges(String... texts) {
    return Stream.of(texts).map(AddressRange::parse).toList();
  }
}
