package org.baseline.system.history;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.attributesOf;
import static org.baseline.system.support.EntityClient.faultyFields;
import static org.baseline.system.support.EntityClient.json;
import static org.baseline.system.support.EntityClient.query;

import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.Reply;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class HistoryIT {
  private static final Instant MIDNIGHT = Instant.parse("2026-03-03T00:00:00Z");

  private final Party party = TestNetwork.buyer().newOrganization("History");
  private final EntityClient us = new EntityClient(party.api());

  @BeforeEach
  void defineATruck() {
    us.defineType(
        "truck",
        """
        {'Key':'seen','Type':'Datetime'}, {'Key':'speed','Type':'Integer','HistoricKey':'seen'},
        {'Key':'fuel','Type':'Integer','HistoricKey':'seen'},
        {'Key':'Bruce','Type':'Structure','Structure':[
          {'Key':'Location','Type':'Structure','HistoricKey':'seen'},
          {'Key':'Transform','Type':'Structure','HistoricKey':'seen'},
          {'Key':'Boundaries','Type':'Structure','HistoricKey':'seen'},
          {'Key':'VectorGeometry','Type':'Geometry','HistoricKey':'seen'}]}
        """);
    us.create("truck", "T", "{'speed':0}");
  }

  @Test
  void historySentOutOfOrderIsReadInOrder() {
    us.update("T", "{'seen':'2026-03-03T12:00:00Z','speed':3}").expect(200);
    us.update("T", "{'seen':'2026-03-03T10:00:00Z','speed':1}").expect(200);
    us.update("T", "{'seen':'2026-03-03T11:00:00Z','speed':2}").expect(200);

    assertThat(
            Stream.of("13:00", "11:30", "11:00", "09:00")
                .map(time -> us.at("T", "2026-03-03T" + time + "Z").path("speed").intValue()))
        .containsExactly(3, 2, 2, 0);
    assertThat(attributesOf(us.read("T"))).isEqualTo(json("{'speed':0}"));
    assertThat(us.at("T", "2026-03-03T11:30Z").at("/Bruce/Outline"))
        .isEqualTo(
            json(
                """
                [{'Baseline':true,'Source.Name':'Entity','Editable':true},
                 {'Baseline':false,'Source.Name':'Historic record','ForeignKey':'seen',
                  'DateTime':'2026-03-03T11:00:00Z','Editable':true,'Attribute':['seen','speed']}]
                """));
  }

  @Test
  void theOverlayComesAfterFilteringAndSorting() {
    us.create("truck", "U", "{'speed':5}");
    us.update("T", "{'seen':'2026-03-03','speed':90}").expect(200);

    assertThat(us.list("Type", "truck", "Sort", "speed", "HistoricPoint", MIDNIGHT))
        .extracting(truck -> truck.path("speed").intValue())
        .containsExactly(90, 5);
    assertThat(us.ids("Type", "truck", "Filter", "speed>1", "HistoricPoint", MIDNIGHT))
        .containsExactly("U");
  }

  @Test
  void spatialFieldsHaveAHistoryToo() {
    String location = "{'latitude':53.5,'longitude':9.9}";
    String box = "{'minLatitude':1,'maxLatitude':2,'minLongitude':3,'maxLongitude':4}";
    String point = "{'type':'Point','coordinates':[9.9,53.5]}";
    us.update(
            "T",
            "{'seen':'2026-03-03','Bruce':{'Location':%s,'Transform':{'heading':90},'Boundaries':%s,'VectorGeometry':%s}}",
            location,
            box,
            point)
        .expect(200);

    assertThat(us.history("T"))
        .containsExactly(
            json(
                "{'dateTime':'%s','attrKey':'seen','data':{'seen':'2026-03-03'},'location':%s,'transform':{'heading':90},'boundaries':%s,'geometry':%s}"
                    .formatted(MIDNIGHT, location, box, point)));
    assertThat(us.at("T", MIDNIGHT).at("/Bruce/Location")).isEqualTo(json(location));
    assertThat(us.read("T").path("Bruce").has("Location")).isFalse();
  }

  @Test
  void concurrentUpdatesOfOneMomentAndOfOthersLoseNothing() {
    try (var threads = Executors.newFixedThreadPool(8)) {
      IntStream.range(0, 24)
          .mapToObj(
              i ->
                  "{'seen':'%s','%s':1}"
                      .formatted(MIDNIGHT.plusSeconds(i / 2), i % 2 == 0 ? "speed" : "fuel"))
          .map(update -> CompletableFuture.supplyAsync(() -> us.update("T", update), threads))
          .toList()
          .forEach(reply -> reply.join().expect(200));
    }

    assertThat(us.history("T"))
        .hasSize(12)
        .allSatisfy(
            record -> assertThat(record.path("data").propertyNames()).contains("speed", "fuel"));
  }

  @Test
  void passingTheLimitIsRefusedAndDropsNothing() {
    write(IntStream.range(0, 999)).expect(200);

    assertThat(write(IntStream.of(999, 1000)).expect(409).text("message"))
        .contains("limit of 1000", "baseline.history.limit");
    write(IntStream.of(999)).expect(200);
    us.update("T", "{'seen':'2027-01-01','speed':1,'name':'half done'}").expect(409);
    us.update("T", "{'seen':'%s','speed':77}", MIDNIGHT).expect(200);

    assertThat(us.read("T").has("name")).isFalse();
    JsonNode stats =
        json(
            "{'stats':[{'attrKey':'seen','dateTimeMin':'%s','dateTimeMax':'%s','count':1000}]}"
                .formatted(MIDNIGHT, MIDNIGHT.plusSeconds(999)));
    assertThat(us.post("/history/stats", "{'entityIds':['T']}").json()).isEqualTo(stats);
    assertThat(us.post("/history/stats", "{'entityTypeId':'truck'}").json()).isEqualTo(stats);
    assertThat(party.api().get("/history?entityIds=T").text("limitPerId")).isEqualTo("1000");
  }

  @Test
  void aWrongRecordIsNamedAndTheOthersAreNotWritten() {
    Reply refusal =
        us.post(
            "/history",
            """
            {'records':[{'entityId':'T','attrKey':'seen','dateTime':'2026-03-03','data':{}},
                        {'entityId':'T','attrKey':'speed','dateTime':'2026-03-03','data':{}}]}
            """);

    assertThat(faultyFields(refusal.expect(422))).containsExactly("records[1]/attrKey");
    assertThat(us.history("T")).isEmpty();
  }

  @Test
  void deletingNeedsBothEndsOfItsRange() {
    write(IntStream.range(0, 4)).expect(200);

    party.api().delete("/history?entityIds=T").expect(422);
    Reply deleted =
        party
            .api()
            .delete(
                "/history"
                    + query(
                        "entityIds",
                        "T",
                        "dateTimeFrom",
                        MIDNIGHT.plusSeconds(1),
                        "dateTimeTo",
                        MIDNIGHT.plusSeconds(2)));

    assertThat(deleted.expect(200).text("deleted")).isEqualTo("2");
    assertThat(us.history("T"))
        .extracting(record -> record.at("/data/speed").intValue())
        .containsExactly(0, 3);
  }

  @Test
  void aPageAtAPointInTimeTakesTheSameQueriesWhateverItsSize() {
    String item = "{'Bruce':{'ID':'T%d','EntityType.ID':'truck'},'seen':'2026-03-03','speed':1}";
    us.post(
            "/entities",
            "{'Items':[%s]}",
            IntStream.range(0, 100).mapToObj(item::formatted).collect(joining(",")))
        .expect(200);

    IntFunction<Long> queries =
        size ->
            TestNetwork.postgres()
                .statementsDuring(
                    () ->
                        assertThat(
                                us.list(
                                    "Type",
                                    "truck",
                                    "PageSize",
                                    size,
                                    "HistoricPoint",
                                    MIDNIGHT,
                                    "Style",
                                    0))
                            .hasSize(size))
                .stream()
                .filter(statement -> statement.contains(party.organizationId()))
                .filter(Pattern.compile("(?i)from (entity|historic_record|style)").asPredicate())
                .count();

    assertThat(queries.apply(100)).isEqualTo(queries.apply(1)).isBetween(3L, 6L);
  }

  private Reply write(IntStream seconds) {
    String record = "{'entityId':'T','attrKey':'seen','dateTime':'%s','data':{'speed':%d}}";
    return us.post(
        "/history",
        "{'records':[%s]}",
        seconds.mapToObj(i -> record.formatted(MIDNIGHT.plusSeconds(i), i)).collect(joining(",")));
  }
}
