package org.baseline.system.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.query;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.Documents;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Plays random writes and deletes against a node and against maps in memory, and compares them. */
@Tag("slow")
class HistoryModelIT {
  /** An attribute, and the historic key that it is tied to. */
  private record Track(String key, String attribute) {}

  private record Series(String entity, Track track) {}

  private static final List<String> ENTITIES = List.of("A", "B");
  private static final List<Track> TRACKS =
      List.of(new Track("seen", "speed"), new Track("cargo/checked", "cargo/degrees"));
  private static final List<ZoneOffset> OFFSETS =
      Stream.of("Z", "+13:00", "-11:00", "+05:45").map(ZoneOffset::of).toList();
  private static final Instant START = Instant.parse("2026-03-03T20:00:00Z");
  private static final int HOURS = 8;

  private final EntityClient us =
      new EntityClient(TestNetwork.buyer().newOrganization("Model").api());
  private final Map<Series, Integer> defaults = new HashMap<>();
  private final Map<Series, TreeMap<Instant, Integer>> history = new HashMap<>();

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void everyPointInTimeReadsAsTheModelSays(long seed) {
    var random = new Random(seed);
    us.defineType(
        "truck",
        """
        {'Key':'seen','Type':'Datetime'}, {'Key':'speed','Type':'Integer','HistoricKey':'seen'},
        {'Key':'cargo','Type':'Structure','Structure':[
          {'Key':'checked','Type':'Datetime'}, {'Key':'degrees','Type':'Integer','HistoricKey':'cargo/checked'}]}
        """);
    ENTITIES.forEach(this::create);

    for (int value = 1; value <= 50; value++) {
      var series = new Series(pick(random, ENTITIES), pick(random, TRACKS));
      switch (random.nextInt(20)) {
        case 0 -> recreate(series.entity());
        case 1, 2, 3 -> deleteRange(random, series);
        case 4, 5, 6, 7 -> writeDirectly(random, series, value);
        default -> update(random, series.entity(), value);
      }
      compareAt(random, hour(random).plusNanos(1000L * random.nextInt(-1, 2)));
    }
    IntStream.rangeClosed(-1, HOURS)
        .forEach(hour -> compareAt(random, START.plus(hour, ChronoUnit.HOURS)));
  }

  private void create(String entity) {
    us.create("truck", entity, "{}");
    TRACKS.forEach(track -> history.put(new Series(entity, track), new TreeMap<>()));
    TRACKS.forEach(track -> defaults.put(new Series(entity, track), -1));
  }

  private void recreate(String entity) {
    us.api().delete("/entities/" + entity).expect(204);
    create(entity);
  }

  private void update(Random random, String entity, int value) {
    ObjectNode update = Documents.JSON.createObjectNode();
    for (Track track : TRACKS) {
      var series = new Series(entity, track);
      put(update, track.attribute(), value);
      if (random.nextInt(4) == 0) {
        defaults.put(series, value);
      } else {
        Instant at = hour(random);
        put(update, track.key(), spell(random, at));
        history.get(series).put(at, value);
      }
    }
    us.api().post("/entities/" + entity, update).expect(200);
  }

  private void writeDirectly(Random random, Series series, int value) {
    Instant at = hour(random);
    ObjectNode data = Documents.JSON.createObjectNode();
    put(data, series.track().attribute(), value);
    var record =
        Map.of(
            "entityId",
            series.entity(),
            "attrKey",
            series.track().key(),
            "dateTime",
            spell(random, at),
            "data",
            data);
    us.api().post("/history", Map.of("records", List.of(record))).expect(200);
    history.get(series).put(at, value);
  }

  private void deleteRange(Random random, Series series) {
    Instant from = hour(random);
    Instant to = from.plus(random.nextInt(3), ChronoUnit.HOURS);
    var doomed = history.get(series).subMap(from, true, to, true);
    String range =
        query(
            "entityIds",
            series.entity(),
            "attrKey",
            series.track().key(),
            "dateTimeFrom",
            spell(random, from),
            "dateTimeTo",
            spell(random, to));
    assertThat(us.api().delete("/history" + range).expect(200).json().path("deleted").intValue())
        .isEqualTo(doomed.size());
    doomed.clear();
  }

  private void compareAt(Random random, Instant point) {
    List<JsonNode> page = us.list("HistoricPoint", spell(random, point));
    history.forEach(
        (series, values) -> {
          var inForce = values.floorEntry(point);
          assertThat(
                  page.get(ENTITIES.indexOf(series.entity()))
                      .at("/" + series.track().attribute())
                      .intValue(-1))
              .as("%s at %s", series, point)
              .isEqualTo(inForce == null ? defaults.get(series) : inForce.getValue());
        });
  }

  private static void put(ObjectNode document, String path, Object value) {
    int slash = path.indexOf('/');
    (slash < 0 ? document : document.withObjectProperty(path.substring(0, slash)))
        .putPOJO(path.substring(slash + 1), value);
  }

  /** There are few of them, so that writes often meet at one moment. */
  private static Instant hour(Random random) {
    return START.plus(random.nextInt(HOURS), ChronoUnit.HOURS);
  }

  private static String spell(Random random, Instant instant) {
    return instant.atOffset(pick(random, OFFSETS)).toString();
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
