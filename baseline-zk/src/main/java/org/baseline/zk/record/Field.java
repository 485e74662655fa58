package org.baseline.zk.record;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One field of a model.
 *
 * @param type as the user wrote it
 * @param scale the decimals of a {@code decimal}
 * @param maxItems the capacity of a {@code list}
 * @param fields the fields of a list's items
 */
public record Field(
    String name,
    String type,
    boolean required,
    @Nullable Integer scale,
    @Nullable Integer maxItems,
    List<Field> fields) {
  private static final int DEFAULT_SCALE = 4;

  public Field {
    fields = List.copyOf(fields);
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
}
