package org.baseline.system.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.system.support.EntityClient.json;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.data.read.ReadOptions;
import org.baseline.localnet.ImportClient;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Importing.Run;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** How rows find their entities, and when an entity is taken for gone. */
class EntityKeysIT {
  private static EntityClient client;
  private static Importing importing;

  private final String type = UUID.randomUUID().toString();
  private final ObjectNode keyed = Importing.into(type, "*id", "n");
  private final ObjectNode keyless = Importing.into(type, "id", "n");
  private final ObjectNode deleting = keyed.deepCopy().put("ImportMode", "U+D+A");

  @BeforeAll
  static void foundAnOrganization() {
    client = new EntityClient(TestNetwork.buyer().newOrganization("Keeper of keys").api());
    importing = new Importing(client.api());
  }

  @BeforeEach
  void defineAType() {
    client.defineType(type, "{'Key':'id','Type':'String'}, {'Key':'n','Type':'Integer'}");
  }

  @Test
  void keyThatLooksLikeAStoredOneUpdatesItsEntityHoweverThatIsSpelt() {
    Stream.of("Zürich", "Ko\u0308ln", "A1", "A2\u00a0").forEach(this::create);

    Run run =
        importing.run(
            deleting, "p.csv", "id,n\nZu\u0308rich,2\nKöln,2\nA1\u00a0,2\n\"A2 \",2\n\u200bA3,2");

    assertThat(run.counts()).isEqualTo("Added 1, Updated 4");
    assertThat(stored())
        .containsExactlyInAnyOrder("Zürich=2", "Ko\u0308ln=2", "A1=2", "A2\u00a0=2", "A3=2");
    assertThat(run.view().path("Notes").toString())
        .contains("the keys at p.csv:2, p.csv:3", "look the same");
  }

  @Test
  void twinsThatWereStoredEarlierEachKeepTheirKeyAndAThirdSpellingIsRefused() {
    Stream.of("A\u00a0", "A\u2003").forEach(this::create);

    Run run =
        importing.run(
            keyed.put("SkipFailedRows", true), "p.csv", "id,n\nA,9\nA\u00a0,2\nB,3\nB\u00a0,4");

    assertThat(run.problems())
        .containsExactly(
            "p.csv:2 id: several entities have this key",
            "p.csv:5 id: line 4 of p.csv has the same key");
    assertThat(stored()).containsExactlyInAnyOrder("A\u00a0=2", "A\u2003=1", "B=3");
  }

  @Test
  void keyIsSuggestedAndThenRememberedForAMappingThatHasNone() {
    String analyze = "/imports/files/" + importing.upload("p.csv", "n,id\n1,a\n2,b") + "/analyze";
    JsonNode suggested = client.post(analyze, "{'EntityType.ID':'%s'}", type).expect(200).json();
    importing.run(keyed.deepCopy().put("DryRun", true), "p.csv", "id,n\na,1");
    assertThat(importKey()).isEmpty();

    importing.run(
        keyed.set("DataMapping", suggested.path("DataMapping")), "p.csv", "n,id\n1,a\n2,b");
    Run edited = importing.run(keyless.put("RequireKey", true), "p.csv", "id,n\nc,3\na,1\nb,20");

    assertThat(importKey()).isEqualTo(json("['id']"));
    assertThat(edited.counts()).isEqualTo("Added 1, Updated 1, Unchanged 1");
    assertThat(edited.view().at("/Notes/0").asString())
        .startsWith("rows are matched to entities by id");
    assertThat(importing.run(keyless.put("ImportMode", "A"), "q.csv", "id,n\na,7").counts())
        .isEqualTo("Added 1");
    client.post("/entitytypes/" + type, "{'ImportKey':[]}").expect(200);
    assertThat(importKey()).isEmpty();
  }

  @Test
  void withNoKeyTheImportSaysFirstThatRowsWillBeAdded(@TempDir Path folder) throws IOException {
    create("a");
    Path file = Files.writeString(folder.resolve("p.csv"), "id,n\na,2");
    String trial = "/imports/files/" + importing.upload("p.csv", "id,n\na,2") + "/records";
    var command = new ImportClient(client.api());

    assertThat(client.api().post(trial, keyless).expect(200).json().at("/Notes/0").asString())
        .contains("nothing is updated", "id looks like one");
    assertThatThrownBy(
            () ->
                command.start(
                    keyless,
                    List.of(file),
                    ReadOptions.NONE,
                    warning -> {
                      throw new IllegalStateException(warning);
                    }))
        .hasMessageContaining("all added beside");
    assertThat(stored()).containsExactly("a=1");

    command.await(command.start(keyless, List.of(file), ReadOptions.NONE), false, _ -> {});
    assertThat(stored()).containsExactlyInAnyOrder("a=1", "a=2");
  }

  @Test
  void companyCalledTotalOutlivesAModeThatDeletes() {
    assertThat(importing.run(deleting, "p.csv", "id,n\nShell,100\nBP,250\nTotal,80").counts())
        .isEqualTo("Added 3");
    String byChance = "id,n\nShell,30\nBP,50\nTotal,80";

    assertThat(importing.run(deleting, "p.csv", byChance).reason())
        .contains("p.csv: line 4", "would delete the entity \"Total\"", "set the totals");
    assertThat(stored()).containsExactlyInAnyOrder("Shell=100", "BP=250", "Total=80");
    assertThat(withOption("Totals", "keep", byChance).counts()).isEqualTo("Updated 2, Unchanged 1");
    assertThat(withOption("Totals", "drop", byChance).counts()).isEqualTo("Unchanged 2, Deleted 1");
  }

  @Test
  void modeThatDeletesTakesATotalThatAddsUpAndNoOther() {
    create("gone");

    assertThat(importing.run(deleting, "p.csv", "id,n\na,100\nb,250\nSumme,400").reason())
        .contains("line 4", "does not guess");
    assertThat(importing.run(deleting, "p.csv", "id,n\na,100\nb,250\nSumme,350").counts())
        .isEqualTo("Added 2, Deleted 1");
  }

  @Test
  void modeThatDeletesDoesNotGoByAGuessedEncodingWhereThatWouldCostAnEntity() {
    create("Kč");
    byte[] file = "id,n\nKč,2".getBytes(Charset.forName("windows-1250"));

    assertThat(withOption("Encoding", null, file).reason()).contains("set the encoding");
    assertThat(withOption("Encoding", "windows-1250", file).counts()).isEqualTo("Updated 1");
  }

  private Run withOption(String option, String value, Object file) {
    ObjectNode request = deleting.deepCopy();
    request
        .putArray("Files")
        .addObject()
        .put("ID", importing.upload("p.csv", file))
        .putObject("Options")
        .put(option, value);
    return importing.run(request);
  }

  private void create(String key) {
    client.create(type, UUID.randomUUID().toString(), "{'id':'" + key + "','n':1}");
  }

  private JsonNode importKey() {
    return client.api().get("/entitytypes/" + type).expect(200).json().path("ImportKey");
  }

  private List<String> stored() {
    return client.list("Type", type).stream()
        .map(entity -> entity.path("id").stringValue() + "=" + entity.path("n"))
        .toList();
  }
}
