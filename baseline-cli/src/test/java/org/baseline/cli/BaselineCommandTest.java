package org.baseline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineCommandTest {
  record Outcome(int status, String out, String err) {}

  @TempDir Path folder;

  static Set<String> subcommands() {
    return BaselineCommand.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("subcommands")
  void everyCommandHasHelp(String name) {
    Outcome outcome = baseline(name, "--help");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).contains("Usage: baseline " + name);
  }

  @Test
  void misspeltCommandGetsASuggestion() {
    Outcome outcome = baseline("stauts");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("'stauts'", "Did you mean: baseline status");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--orgs | buyer,../etc | '../etc' cannot name an organization",
        "--orgs | Buyer        | 'Buyer' cannot name an organization",
        "--port | 70000        | 70000 is not a port",
        "--port | eighty       | '--port'"
      })
  void wrongArgumentIsNamedAndNothingIsMade(String option, String value, String complaint) {
    Path data = folder.resolve("network");

    Outcome outcome = baseline("up", "--data", data.toString(), option, value);

    assertThat(outcome.status()).isNotZero();
    assertThat(outcome.err()).contains(complaint).doesNotContain("Exception");
    assertThat(data).doesNotExist();
  }

  @Test
  void takenPortIsNamedBeforeAnythingStarts() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      String port = Integer.toString(taken.getLocalPort());

      assertThat(baseline("up", "--data", folder.toString(), "--port", port).err())
          .isEqualToIgnoringNewLines("baseline: port " + port + ", which buyer needs, is taken");
      assertThat(baseline("serve", "--port", port).err()).contains("port " + port + " is taken");
    }
  }

  @Test
  void folderThatHoldsSomethingElseIsNotTakenOver() throws IOException {
    Files.writeString(folder.resolve("thesis.txt"), "years of work");

    Outcome outcome = baseline("up", "--data", folder.toString());

    assertThat(outcome.err()).contains(folder + " is neither empty nor a network's folder");
    assertThat(folder.toFile().list()).containsExactly("thesis.txt");
  }

  @Test
  void statusOfNoNetworkSaysHowToStartOne() {
    Outcome outcome = baseline("status", "--data", folder.toString());

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("there is no network in " + folder, "baseline up");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void downOfNoNetworkIsHarmless() {
    Outcome outcome = baseline("down", "--data", folder.toString());

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).startsWith("Nothing is running");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void networkFileOfALaterVersionIsRefused() throws IOException {
    Files.createDirectory(folder.resolve("nodes"));
    Files.writeString(folder.resolve("network.json"), "{\"version\": 2}");

    assertThat(baseline("up", "--data", folder.toString()).err())
        .contains("network.json is not in a format that this version of Baseline reads");
  }

  @Test
  void serveRefusesAHostThatIsNoAddress() {
    assertThat(baseline("serve", "--host", "a\nset x=y").err()).contains("is not an IPv4 address");
  }

  @Test
  void readPrintsOneArrayInStandardSpellingAndItsNotesApart() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("orders.csv"),
            "Orders of March\n\ncity;sum;day\nKöln;1.234,50;13.03.2025\nKiel;NULL;01.04.2025\n");

    Outcome outcome = baseline("read", file.toString());

    assertThat(outcome.status()).isZero();
    assertThat(Json.tree(outcome.out()))
        .isEqualTo(
            Json.tree(
                """
                [{"city": "Köln", "sum": "1234.50", "day": "2025-03-13"},
                 {"city": "Kiel", "sum": null, "day": "2025-04-01"}]
                """));
    assertThat(outcome.err()).startsWith("note: ");
  }

  @Test
  void readOfAHeaderAloneIsAnEmptyArray() throws IOException {
    Path file = Files.writeString(folder.resolve("orders.csv"), "city,sum\n");

    assertThat(baseline("read", file.toString()).out()).isEqualTo("[]\n");
  }

  @Test
  void readPrintsNoRowUntilAnOptionSettlesAnAmbiguousDate() throws IOException {
    String file = Files.writeString(folder.resolve("f.csv"), "id,day\n1,03/04/2025\n").toString();

    Outcome doubted = baseline("read", file);

    assertThat(doubted.status()).isEqualTo(1);
    assertThat(doubted.out()).isEmpty();
    assertThat(doubted.err()).contains(file, "03/04/2025").doesNotContain("Exception");
    assertThat(baseline("read", file, "--date-order", "MDY").out()).contains("2025-03-04");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--dry-run", "--type=order --step=order"})
  void importNeedsExactlyOneTarget(String options) {
    Outcome outcome = baseline(("import orders.csv --mapping orders " + options).split(" "));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("give either --type or --step");
  }

  @ParameterizedTest
  @CsvSource({"--since=2025-01-01, give --step", "--step=order --to=xml, --to must be csv or json"})
  void reconcileNeedsAStepAndAKnownOutput(String options, String message) {
    Outcome outcome = baseline(("reconcile orders.csv --mapping orders " + options).split(" "));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  static Outcome baseline(String... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        BaselineCommand.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(arguments);
    return new Outcome(status, out.toString(), err.toString());
  }
}
