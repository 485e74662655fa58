package org.baseline.mapping;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.zk.record.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The shape of one kind of record, such as an order. */
public record MappingModel(
    UUID id,
    @Nullable String type,
    @Nullable String description,
    @Nullable String primaryKey,
    @Nullable String standard,
    @Nullable UUID refModelId,
    List<MappingField> fields) {

  public MappingModel {
    fields = List.copyOf(fields);
  }

  /** The model as the rule compiler sees it. */
  public Model shape() {
    return new Model(fields.stream().map(MappingField::shape).toList());
  }

  /** The field that the model names as its key, and then those that are marked as keys. */
  public List<String> keys() {
    return Stream.concat(
            Stream.ofNullable(primaryKey),
            fields.stream().filter(MappingField::primaryKey).map(MappingField::name))
        .distinct()
        .toList();
  }

  /** The id by which the business knows a record of this model, if the model names a key. */
  public Optional<String> businessIdOf(JsonNode record) {
    return keys().stream()
        .findFirst()
        .map(record::get)
        .filter(value -> value.isString() || value.isIntegralNumber() || isWhole(value))
        .map(value -> value.isString() ? value.stringValue() : value.bigIntegerValue().toString());
  }

  /** The key is committed to and what its sender calls a record is not, so the key comes first. */
  public @Nullable String businessIdOf(JsonNode record, @Nullable String calledBySender) {
    return businessIdOf(record).orElse(calledBySender);
  }

  /** To a rule and in a commitment, 7.0 is 7. */
  private static boolean isWhole(JsonNode value) {
    return value.isNumber() && value.canConvertToLong() && value.canConvertToExactIntegral();
  }

  Stream<MappingField> allFields() {
    return fields.stream().flatMap(MappingField::withNested);
  }
}
