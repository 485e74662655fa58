package org.baseline.events;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.regex.Pattern;
import org.baseline.api.Api;
import org.baseline.identity.Caller;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The organization's events, as they happen. */
@RequestScoped
@Path(Api.V1 + "/events")
@Tag(name = "Events")
public class EventsResource {
  private static final String LAST_EVENT_ID = "Last-Event-ID";
  private static final Pattern POSITION = Pattern.compile("[0-9]{1,18}");

  @Inject EventStreams streams;
  @Inject Caller caller;

  @GET
  @Produces(MediaType.SERVER_SENT_EVENTS)
  @Operation(summary = "Follow the organization's events")
  @APIResponse(
      responseCode = "200",
      description = "Server-sent events, until the client leaves or five minutes have passed",
      content =
          @Content(
              mediaType = MediaType.SERVER_SENT_EVENTS,
              schema = @Schema(implementation = EventView.class)))
  public void follow(
      @Parameter(description = "Resume after this event; 0 is before all that are kept")
          @HeaderParam(LAST_EVENT_ID)
          @Nullable String lastEventId,
      @Context Sse sse,
      @Context SseEventSink sink) {
    streams.open(caller.organizationId(), position(lastEventId), new SseSubscriber(sse, sink));
  }

  private static @Nullable Long position(@Nullable String lastEventId) {
    if (lastEventId == null || lastEventId.isEmpty()) {
      return null;
    }
    if (!POSITION.matcher(lastEventId).matches()) {
      throw Refusal.invalid(LAST_EVENT_ID, LAST_EVENT_ID + " must be the id of an event, or 0");
    }
    return Long.valueOf(lastEventId);
  }
}
