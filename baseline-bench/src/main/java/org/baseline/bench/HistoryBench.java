package org.baseline.bench;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Node;
import org.baseline.localnet.Reply;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "history",
    header = "Time a page of entities at a point in time.",
    description = {
      "Starts one node in a scratch folder, and reads pages of 100 entities at random points in"
          + " time, first with a tenth of the historic records and then with all."
    })
final class HistoryBench implements Runnable {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  private static final int PAGE_SIZE = 100;
  private static final int ENTITIES = 2000;
  private static final int FEWEST_RECORDS = 10_000;
  private static final Pattern OUR_TABLES = Pattern.compile("(?i)from (entity|historic_record)");
  private static final String TYPE =
      """
      {"Name": "Truck", "DataSchema": {"Key": "root", "Type": "Structure", "Structure": [
        {"Key": "plate", "Type": "String"},
        {"Key": "seen", "Type": "Datetime"},
        {"Key": "speed", "Type": "Integer", "HistoricKey": "seen"},
        {"Key": "Bruce", "Type": "Structure", "Structure": [
          {"Key": "Location", "Type": "Structure", "HistoricKey": "seen"}]}]}}
      """;

  /** Hour by hour, as records would arrive, so that no entity's history lies together on disk. */
  private static final String FILL =
      """
      insert into historic_record (organization_id, entity_id, attr_key, at, execution_id, data)
      select organization_id, id, 'seen', cast(? as timestamptz) + hour * interval '1 hour',
             '00000000-0000-0000-0000-000000000000',
             jsonb_build_object('speed', hour, 'Bruce', jsonb_build_object('Location',
               jsonb_build_object('latitude', hour % 90 + 0.5, 'longitude', hour % 180 + 0.5)))
      from generate_series(0, ? - 1) hour, entity order by hour
      on conflict do nothing
      """;

  @Spec CommandSpec spec;

  @Option(
      names = "--records",
      paramLabel = "N",
      description = "The larger history (default: ${DEFAULT-VALUE}).")
  int records = 1_000_000;

  @Option(
      names = "--pages",
      paramLabel = "N",
      description =
          "Pages to time at each size, after twice as many to warm up (default: ${DEFAULT-VALUE}).")
  int pages = 300;

  private final Random random = new Random(1);

  @Override
  public void run() {
    if (records < FEWEST_RECORDS || pages < 1) {
      throw new ParameterException(
          spec.commandLine(),
          "--records must be at least " + FEWEST_RECORDS + ", and --pages at least 1");
    }
    PrintWriter out = spec.commandLine().getOut();
    LocalNetwork network = ScratchNetwork.create();
    say("Starting a node");
    network.startServices();
    Node node = network.provision("bench");
    node.ensureRunning();
    ApiClient api = network.member(node).api();
    api.post("/entitytypes/truck", TYPE).expect(200);

    double small = measure(network, node, api, ENTITIES / 2, records / ENTITIES / 5);
    double large = measure(network, node, api, ENTITIES, records / ENTITIES);
    out.printf("Ten times the history takes %.2f times as long.%n", large / small);
  }

  /** Gives the median, in milliseconds. */
  private double measure(LocalNetwork network, Node node, ApiClient api, int entities, int hours) {
    say("Loading %,d historic records".formatted(entities * hours));
    long loaded = load(node, api, entities, hours);
    say("Reading pages");
    IntStream.range(0, 2 * pages).forEach(_ -> millisOfAPage(api, entities, hours));
    double[] millis =
        IntStream.range(0, pages)
            .mapToDouble(_ -> millisOfAPage(api, entities, hours))
            .sorted()
            .toArray();
    long queries =
        network.postgres().statementsDuring(() -> millisOfAPage(api, entities, hours)).stream()
            .filter(OUR_TABLES.asPredicate())
            .count();
    double median = millis[pages / 2];
    spec.commandLine()
        .getOut()
        .printf(
            "%,d records of %,d entities: a page takes %d queries; median %.1f ms, 95th percentile %.1f ms%n",
            loaded, entities, queries, median, millis[pages * 95 / 100]);
    return median;
  }

  /** Gives the number of records that the node itself counts afterwards. */
  private static long load(Node node, ApiClient api, int entities, int hours) {
    var trucks =
        IntStream.range(0, entities)
            .mapToObj(
                i ->
                    Map.of(
                        "Bruce",
                        Map.of("ID", "T" + i, "EntityType.ID", "truck"),
                        "plate",
                        "KI-" + i));
    api.post("/entities", Map.of("Items", trucks.toList())).expect(200);
    try (Connection connection = node.database().connect();
        PreparedStatement fill = connection.prepareStatement(FILL)) {
      fill.setString(1, START.toString());
      fill.setInt(2, hours);
      fill.executeUpdate();
    } catch (SQLException e) {
      throw new LocalFailure("cannot load the history: " + e.getMessage(), e);
    }
    return api.post("/history/stats", Map.of("entityTypeId", "truck"))
        .expect(200)
        .json()
        .at("/stats/0/count")
        .longValue();
  }

  private double millisOfAPage(ApiClient api, int entities, int hours) {
    int hour = random.nextInt(hours);
    String path =
        "/entities?Type=truck&PageSize=%d&PageIndex=%d&HistoricPoint=%s"
            .formatted(
                PAGE_SIZE,
                random.nextInt(entities / PAGE_SIZE),
                START.plus(Duration.ofHours(hour)).plusSeconds(1800));
    long began = System.nanoTime();
    Reply reply = api.get(path);
    double millis = (System.nanoTime() - began) / 1e6;
    JsonNode page = reply.expect(200).json().path("Items");
    if (page.valueStream().filter(truck -> truck.path("speed").intValue(-1) == hour).count()
        != PAGE_SIZE) {
      throw new LocalFailure(path + " did not give each entity's record of that hour");
    }
    return millis;
  }

  private void say(String stage) {
    spec.commandLine().getErr().println(stage + " ...");
  }
}
