package org.baseline.entity;

import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** Which entities a request wants, and in what order. */
public class SearchParameters {
  @Parameter(description = "An entity type's id.")
  @QueryParam("Type")
  @Nullable String typeId;

  @Parameter(description = "A tag that the entities carry. May be repeated.")
  @QueryParam("Tag")
  @Nullable List<Long> tags;

  @Parameter(
      description =
          "An attribute, one of = != < <= > >= ~, and a value: quantity>=10. May be repeated.")
  @QueryParam("Filter")
  @Nullable List<String> filters;

  @Parameter(
      description = "An attribute, after a minus sign for the greatest first. May be repeated.")
  @QueryParam("Sort")
  @Nullable List<String> orders;

  @Parameter(
      description = "The Next of the page before. Each entity then comes once, whatever changes.")
  @QueryParam("After")
  @Nullable String after;

  Criteria criteria() {
    return new Criteria(
        typeId,
        given(tags).toList(),
        given(filters).map(Filter::parse).toList(),
        given(orders).map(Criteria.Order::parse).toList(),
        after == null ? null : Bookmark.parse(after));
  }

  private static <T> Stream<T> given(@Nullable List<T> values) {
    return values == null ? Stream.empty() : values.stream().filter(Objects::nonNull);
  }
}
