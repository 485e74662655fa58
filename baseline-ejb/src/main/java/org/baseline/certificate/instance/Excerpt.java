package org.baseline.certificate.instance;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.record.CommittedRecord;
import org.baseline.zk.record.FieldDigests;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Some top-level fields of a record of format 2, with what leads from them to its commitment. It
 * holds neither the record's salt nor that of another field, so the rest cannot be guessed.
 *
 * @param otherDigests of the fields that are not shown, and of the business id
 * @param valuesHash the salted hash of the values that circuits read
 */
public record Excerpt(Map<String, Shown> fields, List<Fr> otherDigests, Fr valuesHash) {
  public record Shown(JsonNode value, Fr salt) {}

  /** The record must have each of the fields. */
  static Excerpt of(ProcessCircuits circuits, int step, StepRecord known, Set<String> names) {
    var fields = new TreeMap<String, Shown>();
    names.forEach(
        name ->
            fields.put(
                name,
                new Shown(known.record().required(name), FieldDigests.saltOf(name, known.salt()))));
    List<Fr> shown = digestsOf(fields).toList();
    return new Excerpt(
        fields,
        FieldDigests.ofParts(known.record(), known.salt(), known.businessId()).stream()
            .filter(digest -> !shown.contains(digest))
            // Their order in the record would tell which is which.
            .sorted(Comparator.comparing(Fr::toHex))
            .toList(),
        circuits.hashOfValues(step, known));
  }

  public Fr commitment() {
    return CommittedRecord.commitmentOf(
        FieldDigests.combined(Stream.concat(digestsOf(fields), otherDigests.stream()).toList()),
        valuesHash);
  }

  public JsonNode values() {
    ObjectNode values = Json.MAPPER.createObjectNode();
    fields.forEach((name, field) -> values.set(name, field.value()));
    return values;
  }

  private static Stream<Fr> digestsOf(Map<String, Shown> fields) {
    return fields.entrySet().stream()
        .map(
            field ->
                FieldDigests.ofField(
                    field.getKey(), field.getValue().value(), field.getValue().salt()));
  }
}
