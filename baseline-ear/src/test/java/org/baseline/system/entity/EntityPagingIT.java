package org.baseline.system.entity;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.query;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Paging while others write. */
class EntityPagingIT {
  private static final int ENTITIES = 23;
  private static final int PAGE_SIZE = 5;

  private static EntityClient client;

  private final String type = UUID.randomUUID().toString();
  private final List<String> seen = new ArrayList<>();

  @BeforeAll
  static void foundAnOrganization() {
    client = new EntityClient(TestNetwork.buyer().newOrganization("Reader of pages").api());
  }

  @BeforeEach
  void storeEntitiesWithTiesAndGaps() {
    client.defineType(type, "{'Key':'n','Type':'Integer'}, {'Key':'at','Type':'Datetime'}");
    String items =
        IntStream.range(0, ENTITIES)
            .mapToObj(
                i ->
                    "{'Bruce':{'EntityType.ID':'%s'},'n':%s,'at':%s}"
                        .formatted(
                            type,
                            i % 4 == 0 ? null : i % 3,
                            i % 3 == 0 ? null : "'2026-01-01T10:00+0" + i % 2 + ":00'"))
            .collect(joining(","));
    client.post("/entities", "{'Items':[%s]}", items).expect(200);
  }

  @Test
  void entitiesThatAreAddedMeanwhileShiftNoPage() {
    List<String> before = client.ids("Type", type);

    for (int index = 0; index * PAGE_SIZE < ENTITIES; index++) {
      seen.addAll(client.ids("Type", type, "PageSize", PAGE_SIZE, "PageIndex", index));
      client.create(type, "!" + UUID.randomUUID(), "{}");
    }

    assertThat(seen).doesNotHaveDuplicates().containsAll(before);
  }

  @Test
  void pageIsInTheOrderOfItsIdsAndTheNextBeginsAfterItsNewest() {
    List<String> before = client.ids("Type", type);
    Stream.of("z", "!", "y").forEach(start -> client.create(type, start + type, "{}"));

    JsonNode page =
        client.api().get("/entities" + query("Type", type, "PageSize", ENTITIES + 2)).json();

    assertThat(idsIn(page))
        .isSorted()
        .containsAll(before)
        .startsWith("!" + type)
        .endsWith("z" + type);
    assertThat(client.ids("Type", type, "After", page.path("Next").asString()))
        .containsExactly("y" + type);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "&Sort=n", "&Sort=-n&Sort=at", "&Sort=-at", "&Sort=-Bruce/Created"})
  void nextGivesEachOnceInAnyOrderWhateverIsAddedOrDeleted(String sort) {
    String path = "/entities?Type=" + type + sort;
    List<String> before = idsIn(client.api().get(path).expect(200).json());

    String after = "";
    do {
      JsonNode page = client.api().get(path + "&PageSize=" + PAGE_SIZE + after).expect(200).json();
      seen.addAll(idsIn(page));
      after = page.hasNonNull("Next") ? "&After=" + page.path("Next").asString() : "";
      client.api().delete("/entities/" + seen.getLast());
      client.create(type, "!" + UUID.randomUUID(), "{'n':0}");
    } while (!after.isEmpty());

    assertThat(seen).doesNotHaveDuplicates().filteredOn(before::contains).isEqualTo(before);
  }

  @Test
  void afterThatNoSuchPageGaveIsRefused() {
    String next =
        client
            .api()
            .get("/entities" + query("Type", type, "PageSize", 1, "Sort", "n"))
            .text("Next");

    for (String after : List.of(next, "1.e30", "1.!", "x")) {
      assertThat(
              EntityClient.faultyFields(
                  client.api().get("/entities" + query("After", after)).expect(422)))
          .containsExactly("After");
    }
  }

  private static List<String> idsIn(JsonNode page) {
    return page.path("Items")
        .valueStream()
        .map(entity -> entity.at("/Bruce/ID").asString())
        .toList();
  }
}
