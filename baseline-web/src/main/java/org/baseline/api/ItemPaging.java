package org.baseline.api;

import static java.util.Objects.requireNonNullElse;

import jakarta.ws.rs.QueryParam;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** How entities, their types, tags and styles are paged: by an index from 0. */
public class ItemPaging {
  private static final int DEFAULT_SIZE = 50;
  private static final int LAST_INDEX = 2_000_000;

  @Parameter(description = "The page, from 0.")
  @QueryParam("PageIndex")
  @Nullable Integer index;

  @Parameter(description = "Items on a page: 50 unless given, at most 1000.")
  @QueryParam("PageSize")
  @Nullable Integer size;

  public boolean isGiven() {
    return index != null || size != null;
  }

  public PageRequest request() {
    return new PageRequest(
        within("PageIndex", requireNonNullElse(index, 0), 0, LAST_INDEX) + 1,
        within("PageSize", requireNonNullElse(size, DEFAULT_SIZE), 1, PageRequest.MAX_SIZE));
  }

  private static int within(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw Refusal.invalid(name, name + " must be from " + least + " to " + most);
    }
    return value;
  }
}
