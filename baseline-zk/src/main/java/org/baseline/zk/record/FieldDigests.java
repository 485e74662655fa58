package org.baseline.zk.record;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.StringNode;

/**
 * The digest of a record in format 2. Each top-level field has a salted digest of its own, so that
 * one can be shown while the others stay hidden, names and all.
 */
public final class FieldDigests {
  /** No model can have a field of this name. */
  private static final String BLIND = " ";

  private FieldDigests() {}

  public static Fr ofRecord(JsonNode record, Fr salt, @Nullable String businessId) {
    return combined(ofParts(record, salt, businessId));
  }

  /** The digest of the business id, and that of each field. */
  public static List<Fr> ofParts(JsonNode record, Fr salt, @Nullable String businessId) {
    return Stream.concat(
            Stream.of(
                digest(
                    "baseline/business-id/2",
                    salt.toHex(),
                    StringNode.valueOf(requireNonNullElse(businessId, "")))),
            record.properties().stream()
                .map(
                    field ->
                        ofField(field.getKey(), field.getValue(), saltOf(field.getKey(), salt))))
        .toList();
  }

  /**
   * A record as another instance uses it: with one more field, which only those who know its salt
   * can make. That instance salts it with its secret, and a certificate gives the secret away, so
   * without this a reader could try guesses of a price list against the state.
   */
  public static JsonNode blinded(JsonNode record, Fr salt) {
    return record
        .asObject()
        .deepCopy()
        .put(BLIND, derivedSalt("baseline/blind/2", "", salt).toHex());
  }

  public static JsonNode unblinded(JsonNode record) {
    return record.asObject().deepCopy().without(BLIND);
  }

  /** It tells nothing of the record's salt, or of another field's. */
  public static Fr saltOf(String field, Fr recordSalt) {
    return derivedSalt("baseline/field-salt/2", field, recordSalt);
  }

  public static Fr ofField(String name, JsonNode value, Fr fieldSalt) {
    return digest(
        "baseline/field/2",
        fieldSalt.toHex(),
        JsonNodeFactory.instance.objectNode().set(name, value));
  }

  /** In the order of their values, which hides the order of the names. */
  public static Fr combined(List<Fr> digests) {
    ArrayNode sorted = JsonNodeFactory.instance.arrayNode();
    digests.stream().map(Fr::toHex).sorted().forEach(sorted::add);
    return digest("baseline/fields/2", "", sorted);
  }

  public static Fr derivedSalt(String purpose, String name, Fr salt) {
    return digest(purpose, salt.toHex(), StringNode.valueOf(name));
  }

  private static Fr digest(String domain, String salt, JsonNode content) {
    return CanonicalJson.digest(
        JsonNodeFactory.instance.arrayNode().add(domain).add(salt).add(content));
  }
}
