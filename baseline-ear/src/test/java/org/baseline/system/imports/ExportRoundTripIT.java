package org.baseline.system.imports;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.Json;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Importing.Run;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** Whatever the node exports, it imports back unchanged. The entities are made up from a seed. */
class ExportRoundTripIT {
  private static final int ENTITIES = 150;
  private static final String SCHEMA =
      """
      {'Key':'key','Type':'String'}, {'Key':'text','Type':'String'}, {'Key':'=head','Type':'String'},
      {'Key':'amount','Type':'Double'}, {'Key':'count','Type':'Integer'}, {'Key':'paid','Type':'Boolean'},
      {'Key':'due','Type':'Datetime'}, {'Key':'area','Type':'Geometry'},
      {'Key':'words','Type':'String','IsArray':true},
      {'Key':'lines','Type':'Structure','IsArray':true,'Structure':[
        {'Key':'sku','Type':'String'}, {'Key':'price','Type':'Double'}]},
      {'Key':'ship','Type':'Structure','Structure':[
        {'Key':'city','Type':'String'}, {'Key':'days','Type':'Datetime','IsArray':true}]}\
      """;
  private static final List<String> DECLARED =
      List.of(
          "*key",
          "text",
          "=head",
          "amount",
          "count",
          "paid",
          "due",
          "area",
          "words",
          "lines",
          "ship/city",
          "ship/days");
  private static final List<String> PIECES =
      List.of(
          "+",
          "-",
          "=",
          "@",
          "'",
          "''",
          "\"",
          ",",
          ";",
          "|",
          " ",
          "\t",
          "\n",
          "\r\n",
          "\u00a0",
          "\u2003",
          "\\N",
          "NULL",
          "#N/A",
          "# ",
          "Total",
          "---",
          "=SUM(A1:A2)",
          "=\"007\"",
          "007",
          "1.500",
          "1,5",
          "true",
          "25/03/04",
          "[1]",
          "[\"a\"]",
          "{\"coordinates\":[]}",
          "Zu\u0308rich",
          "Zürich",
          "\uD83D\uDE9A",
          "\uFF1D",
          "a");
  private static final List<String> MOMENTS =
      List.of("", "2025-03-04", "2025-03-04T08:30+05:30", "2025-03-04T08:30:00.500Z");

  private static EntityClient client;
  private static Importing importing;

  private final String type = UUID.randomUUID().toString();
  private final Random random = new Random(15);

  @BeforeAll
  static void foundAnOrganization() {
    client = new EntityClient(TestNetwork.buyer().newOrganization("Exporter").api());
    importing = new Importing(client.api());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "geojson"})
  void exportComesBackUnchangedAndFillsAnotherTypeWithTheSame(String format) {
    String copy = UUID.randomUUID().toString();
    client.defineType(copy, SCHEMA);
    store();
    String file = export(format);
    List<String> all =
        Stream.concat(
                DECLARED.stream(),
                Stream.of(
                    "loose",
                    "Bruce/ID",
                    "Bruce/Layer.ID",
                    "Bruce/Location/latitude",
                    "Bruce/Location/longitude"))
            .toList();

    Run back = importing.run(mapping(type, format, all).put("ImportMode", "U+D+A"), "e", file);
    Run copied = importing.run(mapping(copy, format, DECLARED), "e", file);

    assertThat(back.problems()).isEmpty();
    assertThat(back.counts()).isEqualTo("Unchanged " + ENTITIES);
    assertThat(copied.counts()).isEqualTo("Added " + ENTITIES);
    assertThat(declaredOf(copy)).containsExactlyInAnyOrderElementsOf(declaredOf(type));
  }

  @Test
  void exportComesBackUnchangedThroughTheMappingThatIsSuggestedForItWithOrWithoutAKey() {
    store();
    String file = export("csv");
    ObjectNode request = Json.MAPPER.createObjectNode().put("EntityType.ID", type);
    String path = "/imports/files/" + importing.upload("e", file) + "/analyze";
    request.set(
        "DataMapping", client.api().post(path, request).expect(200).json().path("DataMapping"));

    assertThat(request.findValuesAsString("Path")).contains("lines[]/price", "ship/days[]", "due");
    assertThat(importing.run(Importing.into(type, "text", "loose"), "e", file).counts())
        .isEqualTo("Unchanged " + ENTITIES);
    assertThat(importing.run(request, "e", file).counts()).isEqualTo("Unchanged " + ENTITIES);
  }

  @Test
  void editedNumberStaysANumberThoughTheSchemaLacksIt() {
    client.defineType(type, SCHEMA);
    client.create(type, type, "{'key':'-B','loose':5}");

    importing.run(
        Importing.into(type, "*key", "loose"), "e", export("csv").replace(",5,", ",6.50,"));

    assertThat(EntityClient.attributesOf(client.read(type)))
        .isEqualTo(json("{'key':'-B','loose':6.50}"));
  }

  @Test
  void modeThatDeletesTakesNoSinglePage() {
    store();
    String page = client.api().get("/entities?Type=" + type).body();

    Run run =
        importing.run(Importing.into(type, "*key").put("ImportMode", "U+D"), "page.json", page);

    assertThat(run.reason()).contains("one page of a longer list");
  }

  private void store() {
    client.defineType(type, SCHEMA);
    var keys = new LinkedHashSet<>(List.of("A", "A ", "A\u00a0", "NULL", " "));
    while (keys.size() < ENTITIES) {
      keys.add(text() + "k" + text());
    }
    client
        .api()
        .post("/entities", Map.of("Items", keys.stream().map(this::entity).toList()))
        .expect(200);
  }

  private ObjectNode entity(String key) {
    ObjectNode entity = Json.MAPPER.createObjectNode().put("key", key);
    entity.putObject("Bruce").put("EntityType.ID", type);
    maybe(
        () ->
            entity
                .withObjectProperty("Bruce")
                .set("Location", json("{'latitude':-53.50,'longitude':9.9}")));
    maybe(() -> entity.put("text", text()));
    maybe(() -> entity.put("=head", text()));
    maybe(() -> entity.put("amount", amount()));
    maybe(
        () ->
            entity.put("count", new BigInteger(70, random).subtract(BigInteger.ONE.shiftLeft(69))));
    maybe(() -> entity.put("paid", random.nextBoolean()));
    maybe(() -> entity.put("due", oneOf(MOMENTS)));
    maybe(() -> entity.set("area", json("{'type':'Point','coordinates':[9.90,53.5]}")));
    maybe(
        () ->
            random
                .ints(random.nextInt(3))
                .forEach(_ -> entity.withArrayProperty("words").add(text())));
    maybe(() -> entity.putArray("lines").addObject().put("sku", text()).put("price", amount()));
    maybe(() -> entity.withObjectProperty("ship").put("city", text()));
    maybe(() -> entity.withObjectProperty("ship").putArray("days").add(oneOf(MOMENTS)));
    maybe(
        () ->
            entity.set(
                "loose",
                json(
                    oneOf(List.of("5", "'5'", "-1.50", "true", "'true'", "[]", "[1,'a']", "''")))));
    return entity;
  }

  private void maybe(Runnable change) {
    if (random.nextInt(4) > 0) {
      change.run();
    }
  }

  private String text() {
    return random.ints(random.nextInt(4)).mapToObj(_ -> oneOf(PIECES)).collect(joining());
  }

  private BigDecimal amount() {
    return BigDecimal.valueOf(random.nextInt(-99_999, 99_999), random.nextInt(5));
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String export(String format) {
    return client
        .api()
        .get("/entities?PageSize=1000&Type=" + type + "&Format=" + format)
        .expect(200)
        .body();
  }

  private static ObjectNode mapping(String target, String format, List<String> attributes) {
    ObjectNode request = Importing.into(target, attributes.toArray(String[]::new));
    if (format.equals("geojson")) {
      request
          .findValues("Left")
          .forEach(end -> end.asObject().put("Path", "properties/" + end.path("Path").asString()));
    }
    return request;
  }

  private static List<String> declaredOf(String of) {
    return client.list("Type", of, "PageSize", 1000).stream()
        .map(entity -> EntityClient.attributesOf(entity).asObject().without("loose").toString())
        .toList();
  }
}
