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
import org.junit.jupiter.params.provider.ValueSource;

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
  void anOrderIsPricedFromTheAgreementInTheFileBesideIt() {
    Path radish = Example.named("radish34").folder();
    String order = radish.resolve("order.yaml").toString();
    String agreement = "--use=agreement=" + radish.resolve("price_list.json");
    String record = radish.resolve("order-1.json").toString();

    assertThat(baseline("check", order, agreement, "--at", "2027-01-01", record).status()).isZero();
    assertThat(baseline("check", order, agreement, "--at", "2100-01-01", record).out())
        .contains("The agreement has expired.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"processes", "workflow-files"})
  void theFirstFileOnAPageOfTheManualCompiles(String page) throws IOException {
    String yaml = Files.readString(Path.of("../docs", page + ".md")).split("```(yaml)?")[1];

    Outcome outcome =
        baseline("check", Files.writeString(folder.resolve("a.yaml"), yaml).toString());

    assertThat(outcome.status()).as(outcome.toString()).isZero();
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
    assertThat(check("three-party-shipping", "invoice").err())
        .contains("the rules of invoice read order and delivery");
    assertThat(check("procure-to-pay", "invoice").out())
        .contains("invoice cannot be the first step; the next step is order");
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

  @Test
  void purchaseRunsFromItsOrderToItsClosing() {
    Outcome outcome =
        purchase(
            "order order-amended confirmation receipt-1 invoice-1 receipt-2 invoice-2 credit_note payment-1 @2027-01-01 payment-2 closing");

    assertThat(outcome.status()).as(outcome.toString()).isZero();
    assertThat(outcome.out())
        .containsPattern("order +[0-9,]+ constraints +for lists of up to")
        .containsPattern("not proved:\\s+order +currency.matches")
        .contains("ledger.open = {\"INV-1\":136.85,\"INV-2\":80.00}", "The instance is completed.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    order receipt-1                                                  | receipt cannot follow order
    order refusal order                                              | has ended with refusal
    order @2026-03-04 cancellation                                   | three days to answer
    order @2026-03-01 confirmation                                   | before the last step
    order confirmation receipt-2 receipt-2                           | GR-2 has been used already
    order confirmation receipt-1                                     | More has arrived
    order-amended confirmation receipt-1 invoice-1 invoice-billed-twice  | More is billed
    order-amended confirmation receipt-1 invoice-1 @2026-03-13 payment-1 | within ten days
    """)
  void lastRecordOfAPurchaseIsRefused(String records, String reason) {
    Outcome outcome = purchase(records);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).containsOnlyOnce(" is refused as ").contains(reason);
  }

  @Test
  void timeHoldsForTheRecordsAfterIt() {
    assertThat(purchase("order @2026-03-06 cancellation").out()).contains("instance is cancelled");
    assertThat(purchase("order @2026-03-06 confirmation").out()).contains("was overdue");
    assertThat(purchase("order @2026-03-06").err()).contains("--at must stand before");
    assertThat(purchase("@tomorrow order").err()).contains("--at must be like");
  }

  /** A word that starts with @ is a time. The first record is of 2 March 2026. */
  private static Outcome purchase(String words) {
    Path records = Example.named("purchase").folder();
    Stream<String> given =
        Stream.of(("@2026-03-02T09:00:00Z " + words).split(" "))
            .flatMap(
                word ->
                    word.startsWith("@")
                        ? Stream.of("--at", word.substring(1))
                        : Stream.of(records.resolve(word + ".json").toString()));
    return baseline(
        Stream.concat(Stream.of("check", records + ".yaml"), given).toArray(String[]::new));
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
