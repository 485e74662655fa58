package org.baseline.platform;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import org.jspecify.annotations.Nullable;

/** Stores an address as text. */
@Converter(autoApply = true)
public class AddressColumn implements AttributeConverter<Address, String> {
  @Override
  public @Nullable String convertToDatabaseColumn(@Nullable Address value) {
    return value == null ? null : value.hex();
  }

  @Override
  public @Nullable Address convertToEntityAttribute(@Nullable String column) {
    return column == null ? null : new Address(column);
  }
}
