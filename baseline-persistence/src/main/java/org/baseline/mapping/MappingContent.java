package org.baseline.mapping;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a mapping says, apart from whose it is. */
public record MappingContent(
    String name,
    @Nullable String description,
    String type,
    @Nullable String version,
    @Nullable UUID refMappingId,
    List<MappingModel> models) {

  public MappingContent {
    models = List.copyOf(models);
  }

  public Optional<MappingModel> model(UUID id) {
    return models.stream().filter(model -> model.id().equals(id)).findFirst();
  }
}
