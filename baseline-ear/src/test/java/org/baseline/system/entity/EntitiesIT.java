package org.baseline.system.entity;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.attributesOf;
import static org.baseline.system.support.EntityClient.faultyFields;
import static org.baseline.system.support.EntityClient.json;
import static org.baseline.system.support.EntityClient.query;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.Reply;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EntitiesIT {
  private static final String ORDER =
      """
      {'Key':'number','Type':'Integer','IsIndexed':true}, {'Key':'customer','Type':'String'},
      {'Key':'total','Type':'Double'}, {'Key':'due','Type':'Datetime'},
      {'Key':'lines','Type':'Structure','IsArray':true,'Structure':[{'Key':'sku','Type':'String'}]}
      """;

  private final Party party = TestNetwork.buyer().newOrganization("Entities");
  private final EntityClient us = new EntityClient(party.api());

  @BeforeEach
  void defineOrders() {
    us.defineType("order", ORDER);
  }

  @Test
  void anUpdateIsMergedAndLeavesTagsAndDigitsAlone() {
    us.post("/entitytypes/order", "{'Data':{'currency':'EUR'}}").expect(200);
    String tag = us.post("/tags", "{'Name':'Urgent','Color':'red'}").expect(200).text("ID");
    us.create(
        "order",
        "A",
        "{'number':9007199254740993,'total':0.10,'to':{'city':'Kiel','zip':'01307'},'Bruce':{'Layer.ID':[%s]}}"
            .formatted(tag));

    us.update("A", "{'customer':'Acme','to':{'city':null}}").expect(200);

    JsonNode order = us.read("A");
    assertThat(attributesOf(order))
        .isEqualTo(
            json(
                "{'currency':'EUR','number':9007199254740993,'total':0.10,'customer':'Acme','to':{'zip':'01307'}}"));
    assertThat(order.path("total")).hasToString("0.10");
    assertThat(us.ids("Tag", tag)).containsExactly("A");
    assertThat(party.api().post("/entities/A", order).expect(200).json()).isEqualTo(order);

    party.api().delete("/tags/" + tag).expect(204);
    assertThat(us.read("A").at("/Bruce/Layer.ID")).isEmpty();
  }

  @Test
  void aBatchWithWrongItemsNamesThemAllAndSavesNone() {
    Reply refusal =
        us.post(
            "/entities",
            """
            {'Items':[{'Bruce':{'EntityType.ID':'order'},'number':1},
                      {'Bruce':{'EntityType.ID':'order'},'lines':[{'sku':7}]},
                      {'Bruce':{'EntityType.ID':'order','Layer.ID':[9]}},
                      {'Bruce':{'EntityType.ID':'order','Location':{'latitude':91,'longitude':0}}},
                      {'Bruce':{'EntityType.ID':'absent'}}, {}]}
            """);

    assertThat(faultyFields(refusal.expect(422)))
        .containsExactly(
            "Items[1]/lines[0]/sku",
            "Items[2]/Bruce/Layer.ID",
            "Items[3]/Bruce/Location/latitude",
            "Items[4]/Bruce/EntityType.ID",
            "Items[5]/Bruce/EntityType.ID");
    assertThat(us.ids()).isEmpty();
  }

  @Test
  void aRepeatedRequestMakesItsEntitiesOnce() {
    var once = new EntityClient(party.api().withHeader("Idempotency-Key", "first"));
    String items =
        "{'Items':[{'Bruce':{'EntityType.ID':'order'}},{'Bruce':{'EntityType.ID':'order'}}]}";

    JsonNode answer = once.post("/entities", items).expect(200).json();

    assertThat(once.post("/entities", items).json()).isEqualTo(answer);
    assertThat(us.list()).containsExactlyInAnyOrderElementsOf(answer.path("Items"));
  }

  @Test
  void concurrentUpdatesLoseNothingEvenWhileCreatingTheEntity() {
    try (var threads = Executors.newFixedThreadPool(8)) {
      IntStream.range(0, 24)
          .mapToObj(
              i ->
                  CompletableFuture.supplyAsync(
                      () ->
                          us.update(
                              "A", "{'Bruce':{'EntityType.ID':'order'},'notes':{'n%d':%<d}}", i),
                      threads))
          .toList()
          .forEach(reply -> reply.join().expect(200));
    }

    assertThat(us.read("A").path("notes")).hasSize(24);
  }

  @Test
  void filtersAndSortingFollowTheSchema() {
    us.create(
        "order",
        "A",
        "{'number':9007199254740992,'total':9,'customer':'Acme','due':'2026-03-03T23:00:00-05:00','lines':[{'sku':'x'},{'sku':'y'}]}");
    us.create(
        "order", "B", "{'number':9007199254740993,'total':10.50,'due':'2026-03-04','zip':'01307'}");
    party.api().post("/entities/B", Map.of("customer", "O'Brien %")).expect(200);
    us.create("order", "C", "{'number':3,'zip':1307}");

    Map.of(
            "number=9007199254740993", "B",
            "total>9", "B",
            "total!=10.5", "AC",
            "total=null", "C",
            "customer~o'brien %", "B",
            "due>2026-03-04T01:00:00+01:00", "A",
            "lines/sku=y", "A",
            "zip=01307", "B",
            "zip>=1000", "C",
            "Bruce/ID<B", "A")
        .forEach(
            (filter, ids) ->
                assertThat(String.join("", us.ids("Type", "order", "Filter", filter)))
                    .as(filter)
                    .isEqualTo(ids));
    assertThat(us.ids("Type", "order", "Sort", "-total")).containsExactly("B", "A", "C");
    assertThat(us.ids("Type", "order", "Sort", "due")).containsExactly("B", "A", "C");
    assertThat(us.ids("Sort", "-Bruce/Created", "PageSize", 2, "PageIndex", 1))
        .containsExactly("A");
    assertThat(party.api().get("/entities?PageSize=1").text("TotalCount")).isEqualTo("3");
    assertThat(us.ids("Filter", "\"a\\\"') or true --\"=1")).isEmpty();
  }

  @Test
  void anAttributeThatIsIndexedLaterIsStillFound() {
    us.create("order", "A", "{'customer':'Acme'}");

    us.defineType("order", "{'Key':'customer','Type':'String','IsIndexed':true}");

    assertThat(us.ids("Type", "order", "Filter", "customer=Acme")).containsExactly("A");
  }

  @Test
  void aParameterThatMakesNoSenseIsNamed() {
    Stream.of(
            "Filter:total>much",
            "Filter:total",
            "Filter:due<soon",
            "Filter:a=\0",
            "Sort:a//b",
            "Tag:red",
            "PageSize:0",
            "PageIndex:-1",
            "HistoricPoint:2026-03-03T10:00",
            "Format:xls")
        .map(parameter -> parameter.split(":", 2))
        .forEach(
            parameter ->
                assertThat(
                        faultyFields(
                            party
                                .api()
                                .get(
                                    "/entities"
                                        + query("Type", "order", parameter[0], parameter[1]))
                                .expect(422)))
                    .containsExactly(parameter[0]));
  }

  @Test
  void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
    us.create(
        "order",
        "A",
        "{'customer':'=1+1','total':-5.50,'lines':[{'sku':'x'}],'@note':{'text':'a,b'}}");

    Reply export = party.api().get("/entities?Type=order&Format=csv").expect(200);

    assertThat(export.header("Content-Type").orElseThrow()).startsWith("text/csv");
    assertThat(party.api().withHeader("Accept", "text/csv").get("/entities?Type=order").body())
        .isEqualTo(export.body());
    List<String> rows = export.body().lines().toList();
    assertThat(rows.getFirst())
        .startsWith("Bruce/ID,number,customer,total,due,lines,'@note/text,Bruce/");
    assertThat(rows.getLast())
        .startsWith("A,,'=1+1,-5.50,,\"[{\"\"sku\"\":\"\"x\"\"}]\",\"a,b\",order,");
  }

  @Test
  void geoJsonHoldsEveryEntityAndPutsLongitudeFirst() {
    us.create("order", "A", "{'Bruce':{'Location':{'latitude':53.5,'longitude':9.9}}}");
    us.create(
        "order",
        "B",
        "{'Bruce':{'VectorGeometry':{'type':'LineString','coordinates':[[1,2],[3,4]]}}}");
    us.post(
            "/entities",
            "{'Items':[%s]}",
            IntStream.range(0, 600)
                .mapToObj("{'Bruce':{'ID':'C%d','EntityType.ID':'order'}}"::formatted)
                .collect(joining(",")))
        .expect(200);

    JsonNode features =
        party.api().get("/entities?Format=geojson").expect(200).json().path("features");

    assertThat(features).hasSize(602);
    assertThat(features.at("/0/geometry"))
        .isEqualTo(json("{'type':'Point','coordinates':[9.9,53.5]}"));
    assertThat(features.at("/1/geometry/type").asString()).isEqualTo("LineString");
    assertThat(features.at("/2/geometry").isNull()).isTrue();
  }

  @Test
  void aTypeIsDeletedWithItsEntitiesOnlyOnRequest() {
    us.create("order", "A", "{}");
    us.create("order", "B", "{}");

    party.api().delete("/entities/A").expect(204);
    party.api().delete("/entities/A").expect(404);
    us.post("/entitytypes", "{'ID':'order','Name':'Again'}").expect(409);
    party.api().delete("/entitytypes/order").expect(409);
    party.api().delete("/entitytypes/order?WithEntities=true").expect(204);

    assertThat(us.ids()).isEmpty();
    assertThat(party.api().get("/entitytypes").json().path("Items")).isEmpty();
  }

  @Test
  void anotherOrganizationSeesNoneOfItAndMayUseTheSameIds() {
    us.create("order", "A", "{'customer':'ours'}");
    us.post("/tags", "{'Name':'Ours'}").expect(200);
    us.post("/styles/0", "{'Name':'Ours'}").expect(200);
    var them = new EntityClient(party.newOrganization("Others").api());

    for (String path : List.of("/entities/A", "/entitytypes/order", "/tags/1", "/styles/1")) {
      them.api().get(path).expect(404);
      them.post(path, "{}").expect(404);
      them.api().delete(path).expect(404);
    }
    them.api().get("/history?entityIds=A").expect(404);
    them.defineType("order", ORDER);
    them.create("order", "A", "{'customer':'theirs'}");

    assertThat(us.list())
        .extracting(order -> order.path("customer").asString())
        .containsExactly("ours");
  }
}
