package org.baseline.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.records.Entry;
import org.baseline.data.records.Records;
import org.baseline.data.value.Scalars;
import org.baseline.localnet.ImportClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "reconcile",
    header = "Time a reconciliation, and weigh the node's heap meanwhile.",
    description = {
      "Starts one node in a scratch folder and agrees one order. The others are copies of its row in"
          + " the database, since proving them would take hours. One in a thousand differs from the file."
    })
final class ReconcileBench implements Callable<Integer> {
  private static final int ONE_IN = 1000;
  private static final String WORKFLOW =
      """
      name: Orders
      version: 1.0.0
      steps:
        - name: order
          key: number
          fields: {number: string, contact: string, ordered: datetime, quantity: integer, total: decimal}
      """;
  private static final String COPY =
      """
      insert into execution
      select copy.* from execution e, json_populate_record(e, json_build_object(
        'row_id', gen_random_uuid(), 'id', gen_random_uuid(), 'position', ?::integer,
        'business_id', ?::text, 'record', ?::json, 'next_state', null, 'live', false)) copy
      where e.row_id = ?::uuid
      """;

  @Spec CommandSpec spec;

  @Option(names = "--rows", paramLabel = "N", description = "Default: 100000.")
  int rows = 100_000;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    LocalNetwork network = ScratchNetwork.create();
    spec.commandLine().getErr().println("Starting a node ...");
    network.startServices();
    Node node = network.provision("bench");
    node.ensureRunning();
    Member member = network.member(node);
    String workgroupId = member.api().post("/workgroups", Map.of("name", "Bench")).expect(201).id();
    Deployed.among(List.of(member), workgroupId, WORKFLOW);
    var first = Map.of("id", "PO-0", "type", "order", "payload", Map.of("number", "PO-0"));
    member.api().post("/protocol_messages", first).expect(202);
    Usage.awaitFinal(node, 1, Duration.ofMinutes(5));
    Path file = OrderFile.write(network.folder(), rows);
    copyAsAgreed(file, node, network.folder());

    PrintWriter out = spec.commandLine().getOut();
    var client = new ImportClient(member.api());
    for (String round : List.of("first", "second")) {
      out.printf("The %s time: %,d rows in %.1f s.%n", round, rows, reconcile(client, file));
    }
    double before = Usage.liveMebibytes(node);
    double most = before;
    var running = CompletableFuture.supplyAsync(() -> reconcile(client, file));
    int weighings = 0;
    for (; !running.isDone(); weighings++) {
      most = Math.max(most, Usage.liveMebibytes(node));
      // Each weighing stops the node for a full collection, so it needs time in between.
      Thread.sleep(Duration.ofSeconds(2));
    }
    running.join();
    out.printf(
        "Live heap: %.1f MiB before a third, and at most %.1f in %d weighings during it.%n",
        before, most, weighings);
    return 0;
  }

  private static void copyAsAgreed(Path file, Node node, Path scratch) throws SQLException {
    var records =
        new Records(
            List.of(DataFile.open(file, "orders", ReadOptions.NONE)),
            OrderFile.MAPPING,
            CompiledMapping.compile(OrderFile.MAPPING).bind(CodeLookup.NONE),
            List.of(),
            scratch);
    try (Connection database = node.database().connect();
        var query = database.createStatement();
        var original = query.executeQuery("select row_id from execution");
        PreparedStatement copy = database.prepareStatement(COPY)) {
      original.next();
      copy.setString(4, original.getString(1));
      database.setAutoCommit(false);
      records.forEach(OrderFile.SHAPE, entry -> insert((Entry.Made) entry, copy));
      // The original is an earlier version of the first copy.
      query.execute("update execution set proposed_at = '2020-01-01' where next_state is not null");
      query.execute("analyze execution");
      database.commit();
    }
  }

  private static void insert(Entry.Made made, PreparedStatement copy) {
    long number = made.origin().rowNumber();
    ObjectNode record = made.record();
    if (number % ONE_IN == 0) {
      record.put("quantity", 0);
    }
    try {
      copy.setLong(1, number + 1);
      copy.setString(2, record.path("number").stringValue());
      copy.setString(3, record.toString());
      copy.executeUpdate();
    } catch (SQLException e) {
      throw new LocalFailure("an order could not be copied: " + e.getMessage(), e);
    }
  }

  /** Gives the seconds from the start of the upload to the end of the report. */
  private double reconcile(ImportClient client, Path file) {
    ObjectNode request = Scalars.EXACT_JSON.createObjectNode().put("Workstep", "order");
    request.set("DataMapping", Scalars.EXACT_JSON.valueToTree(OrderFile.MAPPING));
    Path report = file.resolveSibling("report.json");
    long began = System.nanoTime();
    client.reconcile(request, List.of(file), ReadOptions.NONE, report);
    double seconds = (System.nanoTime() - began) / 1e9;
    JsonNode summary = Scalars.EXACT_JSON.readTree(report).path("Summary");
    if (summary.path("Differences").longValue() != rows / ONE_IN
        || summary.path("Equal").longValue() != rows - rows / ONE_IN) {
      throw new LocalFailure("the planted differences were not found: " + summary);
    }
    return seconds;
  }
}
