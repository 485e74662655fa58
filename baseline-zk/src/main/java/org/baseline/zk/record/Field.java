package org.baseline.zk.record;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One field of a model. The last four components belong to format 2.
 *
 * @param type as the user wrote it
 * @param scale the decimals of a {@code decimal}
 * @param maxItems the capacity of a {@code list}
 * @param fields the fields of a list's items
 * @param key the field by which a list's items are unique
 * @param fallback what a record that leaves the field out is given
 */
public record Field(
    String name,
    String type,
    boolean required,
    @Nullable Integer scale,
    @Nullable Integer maxItems,
    List<Field> fields,
    @JsonInclude(JsonInclude.Include.NON_NULL) @JsonSetter(nulls = Nulls.SET) @Nullable String key,
    @JsonInclude(JsonInclude.Include.NON_NULL) @JsonSetter(nulls = Nulls.SET)
        @Nullable BigDecimal min,
    @JsonInclude(JsonInclude.Include.NON_NULL) @JsonSetter(nulls = Nulls.SET)
        @Nullable BigDecimal max,
    @JsonInclude(JsonInclude.Include.NON_NULL) @JsonSetter(nulls = Nulls.SET)
        @Nullable JsonNode fallback) {
  private static final int DEFAULT_SCALE = 4;

  public Field {
    fields = List.copyOf(fields);
    min = shortest(min);
    max = shortest(max);
    fallback = fallback == null || fallback.isNull() ? null : fallback;
  }

  public Field(
      String name,
      String type,
      boolean required,
      @Nullable Integer scale,
      @Nullable Integer maxItems,
      List<Field> fields) {
    this(name, type, required, scale, maxItems, fields, null, null, null, null);
  }

  /** A required field with no settings. */
  public static Field of(String name, String type) {
    return new Field(name, type, true, null, null, List.of());
  }

  public FieldType kind() {
    return FieldType.named(type);
  }

  /** How many decimals a number in this field may have. */
  public int decimals() {
    if (kind() != FieldType.DECIMAL) {
      return 0;
    }
    return scale == null ? DEFAULT_SCALE : scale;
  }

  /** How many items this list may have. */
  public int capacity() {
    return maxItems == null ? 0 : maxItems;
  }

  /** The model of this list's items. */
  public Model items() {
    return new Model(fields);
  }

  /** The field of this list's items by which they are unique. */
  public Optional<Field> keyField() {
    return key == null ? Optional.empty() : items().field(key);
  }

  public Field withItems(List<Field> items) {
    return new Field(name, type, required, scale, maxItems, items, key, min, max, fallback);
  }

  public Field asRequired(String newName) {
    return new Field(newName, type, true, scale, maxItems, fields, key, min, max, fallback);
  }

  /** A bound whose exponent could overflow is left for the model to refuse. */
  private static @Nullable BigDecimal shortest(@Nullable BigDecimal bound) {
    return bound == null || bound.scale() < Integer.MIN_VALUE + bound.precision()
        ? bound
        : bound.stripTrailingZeros();
  }
}
