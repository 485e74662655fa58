package org.baseline.system.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Waiting.eventually;

import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.baseline.system.support.EventStream;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** An integrator follows what happens to its organization. */
@Tag("slow")
class EventsIT {
  private static final String INSERT =
      "insert into events (organization_id, type, data, created_at) values ('%s', '%s', '{}', now())";

  @Test
  void integratorSeesAnOrderThroughAndResumesWhereItLeft() throws Exception {
    Flow draft = Flow.draft(Step.counting("order"));
    Party supplier = TestNetwork.supplier();
    try (var live = new EventStream(supplier.as("auditor"))) {
      Flow order = draft.deploy().start();
      String executionId =
          order.agree(TestNetwork.buyer(), "order", Map.of("quantity", 1, "item", "Gorgonzola"));

      eventually(
          () -> {
            assertThat(story(live, draft.id())).contains("workflow.changed deployed");
            assertThat(story(live, executionId))
                .containsSubsequence("record.agreed", "execution.changed final");
            assertThat(story(live, order.id())).contains("instance.changed completed");
          });
      List<JsonNode> events = live.events();
      long first = events.getFirst().path("id").asLong();
      assertThat(events)
          .extracting(event -> event.path("id").asLong())
          .isEqualTo(LongStream.range(first, first + events.size()).boxed().toList());
      assertThat(live.lines())
          .contains(": heartbeat", "event: record.agreed", "id: " + first)
          .noneMatch(line -> line.contains("Gorgonzola"));

      try (var resumed = EventStream.after(first, supplier)) {
        assertThat(resumed.await(events.size() - 1))
            .startsWith(events.stream().skip(1).toArray(JsonNode[]::new));
      }
    }
  }

  @Test
  void eventThatCommitsLateIsNotSkippedAndAnotherOrganizationsIsNotSeen() throws Exception {
    Party party = TestNetwork.buyer().newOrganization("Late");
    Party neighbour = TestNetwork.buyer().newOrganization("Neighbour");
    try (var stream = new EventStream(party.api());
        Connection slow = party.node().database().connect()) {
      slow.setAutoCommit(false);
      slow.createStatement().execute(INSERT.formatted(party.organizationId(), "slow"));
      party.sql(INSERT.formatted(neighbour.organizationId(), "foreign"));
      party.sql(INSERT.formatted(party.organizationId(), "quick"));
      stream.await(1);

      slow.commit();

      assertThat(stream.await(2))
          .extracting(event -> event.path("id") + " " + event.path("type").asString())
          .containsExactly("1 quick", "2 slow");
    }
  }

  @Test
  void readerIsToldWhenWhatItMissedIsNoLongerKept() throws Exception {
    Party party = TestNetwork.buyer().newOrganization("Forgetful");
    Stream.of("a", "b", "c")
        .forEach(type -> party.sql(INSERT.formatted(party.organizationId(), type)));
    party.api().withHeader("Last-Event-ID", "4").get("/events").expect(422);
    party.api().withHeader("Last-Event-ID", "last").get("/events").expect(422);

    party.sql(
        "delete from events where organization_id = ?::uuid and position <= 2",
        party.organizationId());

    try (var behind = EventStream.after(1, party);
        var inTime = EventStream.after(2, party);
        var fromTheStart = EventStream.after(0, party)) {
      assertThat(behind.status()).isEqualTo(410);
      assertThat(inTime.await(1))
          .isEqualTo(fromTheStart.await(1))
          .extracting(event -> event.path("type").asString())
          .containsExactly("c");
    }
  }

  @Test
  void streamPastTheLimitIsRefusedUntilAnotherHasGone() throws Exception {
    Party party = TestNetwork.buyer().newOrganization("Eager");
    List<EventStream> streams = new ArrayList<>();
    for (int i = 0; i < 65; i++) {
      streams.add(new EventStream(party.api()));
    }
    streams.forEach(EventStream::close);
    assertThat(streams)
        .extracting(EventStream::status)
        .containsOnly(200, 429)
        .containsOnlyOnce(429)
        .endsWith(429);

    eventually(
        () -> {
          // A server notices that a client has gone only when it writes.
          party.sql(INSERT.formatted(party.organizationId(), "tick"));
          try (var again = new EventStream(party.api())) {
            assertThat(again.status()).isEqualTo(200);
          }
        });
  }

  private static List<String> story(EventStream stream, String id) {
    return stream.events().stream()
        .filter(event -> event.path("data").toString().contains(id))
        .map(
            event ->
                (event.path("type").asString() + " " + event.at("/data/status").asString(""))
                    .strip())
        .toList();
  }
}
