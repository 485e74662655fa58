package org.baseline.api;

import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** {@link Paging} for a list that clients count on getting whole unless they ask for a page. */
public class OptionalPaging {
  @QueryParam("page")
  @Parameter(description = "The page's number, from 1. With neither this nor rpp, the whole list")
  @Nullable Integer page;

  @QueryParam("rpp")
  @Parameter(description = "Results per page: 25 if only page is given, at most 1000")
  @Nullable Integer rpp;

  public Optional<PageRequest> request() {
    return page == null && rpp == null ? Optional.empty() : Optional.of(Paging.request(page, rpp));
  }

  public <T> Page<T> of(List<T> all) {
    return request().map(asked -> asked.of(all)).orElseGet(() -> Page.whole(all));
  }
}
