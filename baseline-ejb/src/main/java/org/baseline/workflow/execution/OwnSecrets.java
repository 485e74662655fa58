package org.baseline.workflow.execution;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.platform.Json;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.CanonicalJson;

/**
 * Draws the secrets of the instances of format 2 that an organization opens, so that it can tell
 * them again after a restore. Half of each is random, and the rest is a tag over that half and the
 * casting, which only this organization can make.
 *
 * @param pseudonyms keyed with the organization's identity
 */
record OwnSecrets(Function<String, UUID> pseudonyms) {
  private static final int RANDOM_BITS = 128;
  private static final int TAG_BITS = 120;

  Fr draw(UUID workflowId, Casting casting, SecureRandom random) {
    return tagged(new BigInteger(RANDOM_BITS, random), workflowId, casting);
  }

  boolean includes(Fr secret, UUID workflowId, Casting casting) {
    BigInteger drawn = secret.toBigInteger().shiftRight(TAG_BITS);
    return drawn.bitLength() <= RANDOM_BITS && secret.equals(tagged(drawn, workflowId, casting));
  }

  private Fr tagged(BigInteger drawn, UUID workflowId, Casting casting) {
    String terms = CanonicalJson.write(Json.MAPPER.valueToTree(casting));
    UUID tag = pseudonyms.apply("instance secret/1 %s %s %s".formatted(drawn, workflowId, terms));
    var bits = new BigInteger(tag.toString().replace("-", "").substring(0, TAG_BITS / 4), 16);
    return Fr.of(drawn.shiftLeft(TAG_BITS).or(bits));
  }
}
