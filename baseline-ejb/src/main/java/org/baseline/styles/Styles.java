package org.baseline.styles;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Serials;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An organization's stored styles. */
@ApplicationScoped
@Transactional
public class Styles {
  @Inject StyleRepository repository;
  @Inject Serials serials;
  @Inject Event<StyleDeleted> deletions;

  public Optional<StyleSheet> sheet(UUID organizationId, long id) {
    return repository.numbered(organizationId, id).map(style -> new StyleSheet(style.settings()));
  }

  Page<Style> list(UUID organizationId, PageRequest page) {
    return repository.page(organizationId, page);
  }

  Style get(UUID organizationId, long id) {
    return repository.numbered(organizationId, id).orElseThrow(() -> Refusal.notFound("style", id));
  }

  Style create(UUID organizationId, @Nullable String name, @Nullable JsonNode settings) {
    return repository.add(
        new Style(
            organizationId,
            serials.next(organizationId, "style"),
            Refusal.required("Name", name),
            checked(requireNonNullElse(settings, Json.MAPPER.createObjectNode()))));
  }

  /** What is left out stays. */
  Style update(UUID organizationId, long id, @Nullable String name, @Nullable JsonNode settings) {
    Style style = lock(organizationId, id);
    if (name != null) {
      style.rename(Refusal.required("Name", name));
    }
    if (settings != null) {
      style.configure(checked(settings));
    }
    return style;
  }

  void delete(UUID organizationId, long id) {
    repository.remove(lock(organizationId, id));
    deletions.fire(new StyleDeleted(organizationId, id));
  }

  private Style lock(UUID organizationId, long id) {
    return repository
        .lockNumbered(organizationId, id)
        .orElseThrow(() -> Refusal.notFound("style", id));
  }

  private static JsonNode checked(JsonNode settings) {
    var _ = new StyleSheet(settings);
    return settings;
  }
}
