package org.baseline.certificate.statement;

import org.baseline.certificate.reading.FileFormat;
import org.baseline.zk.field.Fr;

/**
 * A proof that a request's statement holds in one state. But for the proof, which is blinded, it
 * has only what the request or the chain has too.
 *
 * @param challenge that of the request
 * @param signers the digest that names the instance
 */
public record Answer(Fr challenge, Fr signers, Fr state, String proof) {
  public static final FileFormat<Answer> FORMAT =
      new FileFormat<>("baseline-answer", 1, "an answer", Answer.class);
}
