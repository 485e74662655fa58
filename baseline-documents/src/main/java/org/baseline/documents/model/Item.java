package org.baseline.documents.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a line is about (BG-31). */
public record Item(
    @Nullable String name,
    @Nullable String description,
    @Nullable String sellerId,
    @Nullable String buyerId,
    @Nullable Identifier standardId,
    List<Classification> classifications,
    @Nullable String origin,
    List<Property> properties) {

  /** The list is a code of UNTDID 7143. */
  public record Classification(String code, @Nullable String list, @Nullable String version) {}

  /** Such as a colour (BG-32). */
  public record Property(String name, @Nullable String value) {}
}
