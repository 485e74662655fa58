package org.baseline.chain.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.KeyOperation;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.baseline.messaging.formats.Formats;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.web3j.utils.Numeric;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * An entry in the fields of the Baseline Protocol's registry.
 *
 * @param name as much of the name as fits 32 bytes
 * @param whisperKey the encryption key, as a JWK
 * @param zkpPublicKey the 64 bytes of the secp256k1 key
 * @param metadata JSON with the format's version, the whole name, the signing key and the formats
 *     that the node knows
 */
record EntryFields(
    byte[] name, byte[] endpoint, byte[] whisperKey, byte[] zkpPublicKey, byte[] metadata) {
  private static final int VERSION = 1;

  private record Metadata(
      int version, String name, JsonNode signingKey, Map<String, List<Integer>> formats) {}

  static EntryFields of(RegistryEntry entry) {
    var shortName = ByteBuffer.allocate(Abi.WORD);
    // The encoder stops before the first character that does not fit whole.
    UTF_8.newEncoder().encode(CharBuffer.wrap(entry.name()), shortName, true);
    // Release 0.1.0 ignores the formats, but not this mark on the key. So a node that goes back to
    // it finds its entry out of date, and writes one that states no formats.
    ECKey marked =
        new ECKey.Builder(entry.signing()).keyOperations(Set.of(KeyOperation.VERIFY)).build();
    var metadata =
        new Metadata(
            VERSION, entry.name(), Json.tree(marked.toJSONString()), entry.formats().versions());
    return new EntryFields(
        shortName.array(),
        entry.endpoint().getBytes(UTF_8),
        entry.encryption().toJSONString().getBytes(UTF_8),
        OneTimeSigners.bytesOf(entry.publicKey()),
        Json.write(metadata).getBytes(UTF_8));
  }

  /** Anyone can write anything under their own address, so each field is checked. */
  RegistryEntry toEntry(Address address) {
    try {
      JsonNode details = Json.MAPPER.readTree(metadata);
      if (details.path("version").asInt(0) != VERSION) {
        throw new IllegalArgumentException("its format is not version " + VERSION);
      }
      return new RegistryEntry(
          address,
          text(details.path("name").stringValue()),
          text(new String(endpoint, UTF_8)),
          p256(details.path("signing_key").toString()),
          p256(new String(whisperKey, UTF_8)),
          publicKeyOf(address),
          Formats.read(details.path("formats")));
    } catch (JacksonException | ParseException e) {
      throw unusable(address, "its metadata or keys are malformed");
    } catch (IllegalArgumentException e) {
      throw unusable(address, String.valueOf(e.getMessage()));
    }
  }

  private BigInteger publicKeyOf(Address address) {
    BigInteger key = Numeric.toBigInt(zkpPublicKey);
    if (zkpPublicKey.length != 2 * Abi.WORD || !TypedMessage.addressOf(key).equals(address)) {
      throw new IllegalArgumentException("its public key is not that of its address");
    }
    return key;
  }

  private static String text(String value) {
    if (value == null || value.isBlank() || value.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("its name or endpoint is blank or holds a NUL");
    }
    return value;
  }

  private static ECKey p256(String json) throws ParseException {
    // The parser throws a NullPointerException for some JSON that is no object.
    if (!Json.tree(json).isObject()) {
      throw new ParseException("a key is no JSON object", 0);
    }
    ECKey key = ECKey.parse(json);
    if (!key.getCurve().equals(Curve.P_256)) {
      throw new IllegalArgumentException("its keys are not on P-256");
    }
    return new ECKey.Builder(Curve.P_256, key.getX(), key.getY()).build();
  }

  private static Refusal unusable(Address address, String why) {
    return new Refusal(
        ErrorCode.INVALID, "the registry's entry for " + address + " cannot be used: " + why);
  }
}
