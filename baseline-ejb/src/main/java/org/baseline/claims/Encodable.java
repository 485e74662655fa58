package org.baseline.claims;

/** Something with a canonical encoding. */
interface Encodable {
  void encode(Bce out);
}
