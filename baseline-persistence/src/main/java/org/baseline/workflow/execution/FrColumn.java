package org.baseline.workflow.execution;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** Stores a field element as hex. */
@Converter(autoApply = true)
public class FrColumn implements AttributeConverter<Fr, String> {
  @Override
  public @Nullable String convertToDatabaseColumn(@Nullable Fr value) {
    return value == null ? null : value.toHex();
  }

  @Override
  public @Nullable Fr convertToEntityAttribute(@Nullable String column) {
    return column == null ? null : Fr.fromHex(column);
  }
}
