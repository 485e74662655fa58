package org.baseline.api;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import org.baseline.platform.Page;

/** The shapes of a successful answer. */
public final class Responses {
  public static final String TOTAL_COUNT = "X-Total-Results-Count";

  private Responses() {}

  public static Response ok(Object body) {
    return Response.ok(body, APPLICATION_JSON).build();
  }

  /** A bare array, with the length of the whole list in a header. */
  public static Response page(Page<?> page) {
    return Response.ok(page.items(), APPLICATION_JSON).header(TOTAL_COUNT, page.total()).build();
  }

  public static Response created(Object body) {
    return Response.status(Status.CREATED).entity(body).type(APPLICATION_JSON).build();
  }

  public static Response accepted(Object body) {
    return Response.accepted(body).type(APPLICATION_JSON).build();
  }

  public static Response noContent() {
    return Response.noContent().build();
  }
}
