package org.baseline.zk.record;

import org.baseline.zk.field.Fr;

/** What opens a commitment: the salt, the whole record's digest and the values that rules read. */
public record RecordSecrets(Fr salt, Fr digest, Row values) {
  public static final RecordSecrets ZEROS = new RecordSecrets(Fr.ZERO, Fr.ZERO, Row.ZEROS);

  @Override
  public String toString() {
    return "RecordSecrets[hidden]";
  }
}
