package org.baseline.api;

import jakarta.ws.rs.QueryParam;
import java.util.Objects;
import org.baseline.platform.PageRequest;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** The query parameters that choose a page of a list. */
public class Paging {
  @QueryParam("page")
  @Parameter(description = "The page's number, from 1")
  @Nullable Integer page;

  @QueryParam("rpp")
  @Parameter(description = "Results per page: 25 unless given, at most 1000")
  @Nullable Integer rpp;

  public PageRequest request() {
    return request(page, rpp);
  }

  static PageRequest request(@Nullable Integer page, @Nullable Integer rpp) {
    return new PageRequest(
        Objects.requireNonNullElse(page, 1),
        Objects.requireNonNullElse(rpp, PageRequest.DEFAULT_SIZE));
  }
}
