package org.baseline.certificate.statement;

import java.io.InputStream;
import java.security.SecureRandom;
import java.util.List;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.FileFormat;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.KeyBytes;
import org.baseline.platform.Json;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.record.CanonicalJson;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

/**
 * A question with keys of its own. Whoever made them could forge an answer, so an answer convinces
 * the asker and no one else.
 *
 * @param nonce makes each request a new one
 */
public record Request(Ask question, Fr nonce, KeyBytes powersOfTau, KeyBytes provingKey) {
  public static final FileFormat<Request> FORMAT =
      new FileFormat<>("baseline-request", 1, "a request", Request.class);

  /** Room for the keys of the largest statement, in Base64. */
  static final int MOST_BYTES = 64 << 20;

  /** A request is a few long strings. So many bytes of short values would fill the heap. */
  private static final JsonFactory BOUNDED =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxDocumentLength(MOST_BYTES)
                  .maxStringLength(2 * KeyBytes.PART)
                  .maxTokenCount(1_000)
                  .build())
          .build();

  /** Throws {@link BadCertificate} unless it has a request's form. */
  static Request read(InputStream file) {
    try {
      return FORMAT.read(new JsonMapper(BOUNDED).readTree(file));
    } catch (StreamConstraintsException e) {
      throw new BadCertificate("it is larger than any request");
    } catch (JacksonException e) {
      throw new BadCertificate("it is not JSON, or did not arrive whole");
    }
  }

  /** Makes keys, and forgets their secrets. Throws {@link BadCertificate} if it has no circuit. */
  public static Request of(Ask question, CheckedTerms terms) {
    var random = new SecureRandom();
    KeySet keys = SingleSetup.run(List.of(question.compiledFor(terms.circuits()).system()), random);
    return new Request(
        question,
        Fr.random(random),
        KeyBytes.of(keys.powers().toBytes()),
        KeyBytes.of(keys.keys().getFirst().toBytes()));
  }

  /** A digest of all of it, which the answer's proof has as a public input. */
  Fr challenge() {
    return CanonicalJson.digest(
        Json.MAPPER.valueToTree(
            List.of(
                "baseline/request/1", question, nonce, powersOfTau.sha256(), provingKey.sha256())));
  }

  /**
   * The key, if every element of it belongs to the circuit. Any other could make a proof give the
   * records away. Throws {@link BadCertificate} otherwise.
   */
  ProvingKey auditedFor(ConstraintSystem system) {
    try {
      ProvingKey key = provingKey.read(ProvingKey::read);
      KeyAudit.of(powersOfTau.read(PowersOfTau::read), new SecureRandom()).checkNext(system, key);
      return key;
    } catch (IllegalArgumentException e) {
      throw new BadCertificate("its keys are not those of its statement: " + e.getMessage());
    }
  }
}
