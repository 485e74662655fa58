package org.baseline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.cli.BaselineCommandTest.baseline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.baseline.cli.BaselineCommandTest.Outcome;
import org.baseline.yaml.Example;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  private static final String PROCURE_TO_PAY = Example.named("procure-to-pay").path().toString();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "procure-to-pay, order receipt invoice",
    "volume-discount, agreement order-1 order-2 order-3",
    "three-party-shipping, order delivery invoice"
  })
  void everyExamplePassesWithItsRecords(String example, String records) {
    Outcome outcome = check(example, records.split(" "));

    assertThat(outcome.status()).as(outcome.toString()).isZero();
    assertThat(outcome.out()).containsPattern("order +[1-9][0-9,]+ constraints");
    assertThat(outcome.out().lines().filter(line -> line.contains(" passes as ")))
        .hasSameSizeAs(records.split(" "));
  }

  @Test
  void brokenRuleIsShownWithItsValues() {
    Outcome outcome = check("procure-to-pay", "order", "receipt", "invoice-for-too-many");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out())
        .contains("invoice-for-too-many.json is refused as invoice")
        .containsPattern("quantity <= steps.receipt.quantity does not hold.*100.*90");
  }

  @Test
  void recordsThatTheRulesReadAreAskedFor() {
    assertThat(check("procure-to-pay", "invoice").err())
        .contains("the rules of invoice read order and receipt");
  }

  @Test
  void onlyARepeatableStepFollowsItself() {
    assertThat(check("procure-to-pay", "order", "order").out())
        .contains("order cannot follow order");
  }

  @Test
  void recordOfAnyNameIsForTheNextStepOrTheOneGiven() throws IOException {
    String record = Files.writeString(folder.resolve("a.json"), "{\"quantity\": 1.5}").toString();

    assertThat(baseline("check", PROCURE_TO_PAY, record).out())
        .contains("is refused as order", "quantity is 1.5 and must be a whole number");
    assertThat(baseline("check", PROCURE_TO_PAY, "receipt=" + record).out())
        .contains("is refused as receipt");
  }

  @Test
  void recordThatIsNoJsonIsNamedWithItsLine() throws IOException {
    Path record = Files.writeString(folder.resolve("a.json"), "{\n  quantity: 1}");

    assertThat(baseline("check", PROCURE_TO_PAY, record.toString()).err()).contains(record + ":2:");
  }

  @ParameterizedTest
  @CsvSource({
    "--url=ftp://127.0.0.1 --token=t, --url must be like",
    "--url=http://127.0.0.1 --org=buyer, not both",
    "--token=t, --token needs --url"
  })
  void applyNamesOptionsThatDoNotFit(String options, String complaint) {
    Stream<String> arguments =
        Stream.concat(Stream.of("apply", PROCURE_TO_PAY), Stream.of(options.split(" ")));

    assertThat(baseline(arguments.toArray(String[]::new)).err()).contains(complaint);
  }

  private static Outcome check(String name, String... records) {
    Example example = Example.named(name);
    Stream<Path> files =
        Stream.concat(
            Stream.of(example.path()),
            Stream.of(records).map(record -> example.folder().resolve(record + ".json")));
    return baseline(
        Stream.concat(Stream.of("check"), files.map(Path::toString)).toArray(String[]::new));
  }
}
