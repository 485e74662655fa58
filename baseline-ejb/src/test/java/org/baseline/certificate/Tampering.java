package org.baseline.certificate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.chain.contracts.Seal;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.zk.record.CanonicalJson;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Ways to change a file of evidence. */
public final class Tampering {
  private Tampering() {}

  static boolean holds(JsonNode certificate) {
    return passes(() -> CertificateCheck.of(certificate));
  }

  public static boolean passes(Runnable check) {
    try {
      check.run();
      return true;
    } catch (BadCertificate refused) {
      return false;
    }
  }

  /** What a dishonest issuer can do. */
  public static ObjectNode resealed(ObjectNode honest, Consumer<ObjectNode> change) {
    ObjectNode file = honest.deepCopy().without("seal");
    change.accept(file);
    var seal =
        new Seal(
            file.at("/chain/id").asLong(),
            new Address(file.at("/chain/shield").asString()),
            CanonicalJson.digest(file));
    return file.put("seal", seal.sign(Specimen.ISSUER));
  }

  public static List<JsonPointer> fieldsOf(JsonNode file) {
    var fields = new ArrayList<JsonPointer>();
    collect(file, JsonPointer.empty(), fields);
    return fields;
  }

  private static void collect(JsonNode node, JsonPointer at, List<JsonPointer> fields) {
    if (node.isObject()) {
      node.forEachEntry((name, value) -> collect(value, at.appendProperty(name), fields));
    } else if (node.isArray()) {
      IntStream.range(0, node.size()).forEach(i -> collect(node.get(i), at.appendIndex(i), fields));
    } else if (!node.isNull()) {
      fields.add(at);
    }
  }

  public static ObjectNode changed(ObjectNode honest, JsonPointer at) {
    ObjectNode file = honest.deepCopy();
    JsonNode other = Json.MAPPER.valueToTree(slightlyOtherThan(file.at(at)));
    if (file.at(at.head()) instanceof ArrayNode list) {
      list.set(at.last().getMatchingIndex(), other);
    } else {
      file.withObject(at.head()).set(at.last().getMatchingProperty(), other);
    }
    return file;
  }

  /** A value of the same form, so that the checks are tried and not just the parser. */
  private static Object slightlyOtherThan(JsonNode value) {
    if (value.isBoolean()) {
      return !value.booleanValue();
    }
    if (value.isNumber()) {
      return value.isInt() ? value.intValue() + 1 : value.decimalValue().add(BigDecimal.ONE);
    }
    var text = new StringBuilder(value.stringValue());
    int at = Math.max(0, text.length() - 5);
    text.setCharAt(at, text.charAt(at) == '1' ? '2' : '1');
    return text.toString();
  }
}
