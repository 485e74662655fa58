package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.baseline.cli.BaselineCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/** Each kind of break is noticed, and an addition is not taken for one. */
public class PromisesTest {
  public interface Released {
    int count(List<String> codes);
  }

  public interface Grown {
    int count(List<String> codes);

    default void more() {}
  }

  public interface Changed {
    int count(List<Integer> codes);
  }

  interface Hidden {
    int count(List<String> codes);
  }

  private static final Release FIRST = new Release(Release.CHECKOUT.resolve("releases/0.1.0"));
  private static final Promises API = ApiPromises.of(FIRST.apiDescription());
  private static final String WORKFLOW = "/paths/~1api~1v1~1workflows~1{id}";

  @ParameterizedTest
  @CsvSource({
    WORKFLOW + "/delete, DELETE /api/v1/workflows/{id}",
    WORKFLOW + "/get/parameters/0, GET /api/v1/workflows/{id} path id",
    "/components/schemas/WorkflowDraft/properties/version,"
        + " PUT /api/v1/workflows/{id} takes application/json $.version",
    "/components/schemas/ExecutionView/properties/tx_hash, application/json $[].tx_hash",
    "/components/schemas/ExecutionStatus/enum/0, $.status may be \"proposed\""
  })
  void partOfTheApiThatIsGoneIsNamed(String part, String line) {
    JsonPointer pointer = JsonPointer.compile(part);

    List<String> broken =
        brokenByApi(
            api -> {
              JsonNode parent = api.at(pointer.head());
              if (parent.isArray()) {
                parent.asArray().remove(pointer.last().getMatchingIndex());
              } else {
                parent.asObject().remove(pointer.last().getMatchingProperty());
              }
            });

    assertThat(broken).anyMatch(each -> each.startsWith("gone: ") && each.endsWith(line));
  }

  @Test
  void newFieldOfARequestMustBeOptional() {
    String draft = "/components/schemas/WorkflowDraft";

    assertThat(brokenByApi(api -> api.withObject(draft + "/properties/owner"))).isEmpty();
    assertThat(brokenByApi(api -> api.withArray(draft + "/required").add("owner")))
        .contains("new: POST /api/v1/workflows takes application/json $ needs owner");
  }

  @Test
  void flagMayComeButNeitherGoNorBeDemanded() {
    assertThat(brokenByUp(up -> up.addOption(OptionSpec.builder("--owner").build()))).isEmpty();
    assertThat(brokenByUp(up -> up.remove(up.findOption("--orgs"))))
        .containsExactly("gone: baseline up --orgs VALUE");
    assertThat(brokenByUp(up -> up.addOption(OptionSpec.builder("--owner").required(true).build())))
        .containsExactly("new: baseline up needs --owner");
  }

  @Test
  void interfaceMayGainOnlyDefaultMethods() {
    Promises released = promisesOf(Released.class);

    assertThat(released.brokenBy(promisesOf(Grown.class))).isEmpty();
    assertThat(released.brokenBy(promisesOf(Changed.class)))
        .containsExactly(
            "gone: class Codes has int count(List<String>)",
            "new: class Codes needs int count(List<Integer>)");
    assertThat(released.brokenBy(promisesOf(Hidden.class))).contains("gone: class Codes");
  }

  @Test
  void commentAddedToAMigrationBreaksIt(@TempDir Path folder) throws IOException {
    var released = new Promises();
    var edited = new Promises();
    Path migration = Files.writeString(folder.resolve("V1__notes.sql"), "select 1;\n");
    BuildPromises.addMigrations(released, folder);
    Files.writeString(migration, "-- One.\nselect 1;\n");
    BuildPromises.addMigrations(edited, folder);

    assertThat(released.brokenBy(edited))
        .singleElement()
        .asString()
        .startsWith("gone: migration V1__notes.sql");
  }

  private static List<String> brokenByApi(Consumer<JsonNode> change) {
    JsonNode description = FIRST.apiDescription();
    change.accept(description);
    return API.brokenBy(ApiPromises.of(description));
  }

  private static List<String> brokenByUp(Consumer<CommandSpec> change) {
    var before = new Promises();
    var after = new Promises();
    var command = new CommandLine(BaselineCommand.class);
    BuildPromises.addCommand(before, "baseline", command);
    change.accept(command.getSubcommands().get("up").getCommandSpec());
    BuildPromises.addCommand(after, "baseline", command);
    return before.brokenBy(after);
  }

  /** As if each were a version of one interface, Codes. */
  private static Promises promisesOf(Class<?> version) {
    var promises = new Promises();
    var renamed = new Promises();
    new ClassPromises(promises).add(version);
    promises.lines().forEach(line -> renamed.add(line.replaceFirst("\\S+\\$\\w+", "Codes")));
    return renamed;
  }
}
