package org.baseline.mapping;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.zk.record.CanonicalText;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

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

  /** The model as the compiler of format 1 sees it. */
  public Model shape() {
    return new Model(fields.stream().map(MappingField::shape).toList());
  }

  /** The model as the compiler of format 2 sees it: with keys of lists, bounds and defaults. */
  public Model processShape() {
    return new Model(fields.stream().map(MappingField::processShape).toList());
  }

  /** Defaults and the type {@code file} do not count, since models of format 1 may have both. */
  public boolean needsFormat2() {
    return allFields()
        .anyMatch(field -> field.key() != null || field.min() != null || field.max() != null);
  }

  /** The field that the model names as its key, and then those that are marked as keys. */
  public List<String> keys() {
    return Stream.concat(
            Stream.ofNullable(primaryKey),
            fields.stream().filter(MappingField::primaryKey).map(MappingField::name))
        .distinct()
        .toList();
  }

  /**
   * The id by which the business knows a record of this model, if the model names a key. It follows
   * from the key's value and not its spelling, which a commitment does not bind.
   */
  public Optional<String> businessIdOf(JsonNode record) {
    return keyIn(record).map(value -> CanonicalText.of(keyType(), value));
  }

  /** The key is committed to and what its sender calls a record is not, so the key comes first. */
  public @Nullable String businessIdOf(JsonNode record, @Nullable String calledBySender) {
    return businessIdOf(record).orElse(calledBySender);
  }

  /** The business id that a client means by this text: 7 by "007", if the key is a number. */
  public String businessIdNamed(String text) {
    return CanonicalText.of(keyType(), StringNode.valueOf(text));
  }

  /** The key as the record spells it. */
  public Optional<JsonNode> keyIn(JsonNode record) {
    return keys().stream().findFirst().map(record::get).filter(value -> !value.isNull());
  }

  /** Whether the model has a key that is not plain text. */
  public boolean hasTypedKey() {
    return !keys().isEmpty() && keyType() != FieldType.STRING;
  }

  private FieldType keyType() {
    return keys().stream()
        .findFirst()
        .flatMap(shape()::field)
        .map(Field::kind)
        .orElse(FieldType.OPAQUE);
  }

  Stream<MappingField> allFields() {
    return fields.stream().flatMap(MappingField::withNested);
  }
}
