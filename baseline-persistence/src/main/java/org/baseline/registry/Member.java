package org.baseline.registry;

import java.math.BigInteger;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * One organization's term in a workgroup, from one version of the roster until another.
 *
 * @param publicKey the secp256k1 key behind the address, in hex; one-time signers derive from it
 */
public record Member(
    Address address,
    UUID organizationId,
    String name,
    String publicKey,
    Instant joinedAt,
    int since,
    @Nullable Integer until) {

  /** What looks like an address or an id is never a name, since a member chooses its own name. */
  public boolean isCalled(String text) {
    return text.matches("0[xX]\\p{XDigit}{40}|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
        ? address.hex().equalsIgnoreCase(text) || organizationId.toString().equalsIgnoreCase(text)
        : name.equalsIgnoreCase(text);
  }

  boolean servesIn(int version) {
    return since <= version && (until == null || version < until);
  }

  Member startingAt(int version) {
    return new Member(address, organizationId, name, publicKey, joinedAt, version, null);
  }

  Member endingAt(int version) {
    return new Member(address, organizationId, name, publicKey, joinedAt, since, version);
  }

  public BigInteger publicKeyValue() {
    return new BigInteger(publicKey, 16);
  }
}
