package org.baseline.claims.encoding;

/** Something with a canonical encoding. */
public interface Encodable {
  void encode(CanonicalEncoding out);
}
