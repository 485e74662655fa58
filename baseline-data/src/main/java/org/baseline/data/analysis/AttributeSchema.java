package org.baseline.data.analysis;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An attribute in a data schema. The root of a schema is a Structure with the key "root". */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AttributeSchema(
    @JsonProperty("Key") @Nullable String key,
    @JsonProperty("Name") @Nullable String name,
    @JsonProperty("Description") @Nullable String description,
    @JsonProperty("Type") @Nullable String type,
    @JsonProperty("Structure") @Nullable List<AttributeSchema> structure,
    @JsonProperty("IsArray") boolean array,
    @JsonProperty("IsIndexed") @Nullable Boolean indexed,
    @JsonProperty("HistoricKey") @Nullable String historicKey) {

  public static AttributeSchema of(
      String key, String type, boolean array, @Nullable List<AttributeSchema> structure) {
    return new AttributeSchema(key, key, null, type, structure, array, null, null);
  }

  public static AttributeSchema root(List<AttributeSchema> attributes) {
    return of("root", Kind.STRUCTURE.label(), false, attributes);
  }

  AttributeSchema withKey(String newKey) {
    return new AttributeSchema(
        newKey, name, description, type, structure, array, indexed, historicKey);
  }

  List<AttributeSchema> parts() {
    return requireNonNullElse(structure, List.of());
  }
}
