package org.baseline.delivery.network;

import java.math.BigInteger;
import java.net.InetAddress;

/** A block of IP addresses in CIDR notation (RFC 4632). */
record AddressRange(InetAddress base, int prefix) {
  /** A lone address is a range of one. Nothing is looked up. */
  static AddressRange parse(String text) {
    String[] parts = text.split("/", 2);
    InetAddress base = InetAddress.ofLiteral(parts[0]);
    int bits = base.getAddress().length * Byte.SIZE;
    int prefix = parts.length == 1 ? bits : Integer.parseInt(parts[1]);
    if (prefix < 0 || prefix > bits) {
      throw new IllegalArgumentException("the prefix of " + text + " is out of range");
    }
    return new AddressRange(base, prefix);
  }

  boolean contains(InetAddress address) {
    byte[] ours = base.getAddress();
    byte[] theirs = address.getAddress();
    return ours.length == theirs.length
        && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength()
            <= ours.length * Byte.SIZE - prefix;
  }
}
