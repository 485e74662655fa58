package org.baseline.certificate.terms;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Base64;
import java.util.List;
import org.baseline.certificate.reading.FileFormat;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Definition;
import org.baseline.zk.groth16.VerifyingKey;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The rules and keys of a workflow of format 2. It needs no seal: the Shield's address binds all
 * but the chain's id, and every member writes the same file.
 *
 * @param verifyingKeys one for each circuit, in Base64
 * @param keys null in a small file
 */
public record TermsFile(
    ShieldId chain,
    JsonNode definition,
    List<String> verifyingKeys,
    @JsonSetter(nulls = Nulls.SET) @Nullable Keys keys) {
  public static final FileFormat<TermsFile> FORMAT =
      new FileFormat<>("baseline-terms", 1, "a file of terms", TermsFile.class);

  /** What ties the verifying keys to the rules. */
  public record Keys(KeyBytes powersOfTau, List<KeyBytes> provingKeys) {}

  /** A small one. */
  public static TermsFile of(ShieldId chain, Definition definition, List<VerifyingKey> keys) {
    return new TermsFile(
        chain,
        Json.tree(Json.write(definition)),
        keys.stream().map(key -> Base64.getEncoder().encodeToString(key.toBytes())).toList(),
        null);
  }
}
