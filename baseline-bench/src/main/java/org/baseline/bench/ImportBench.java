package org.baseline.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Limits;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.read.Unreadable;
import org.baseline.data.records.Entry;
import org.baseline.data.records.Records;
import org.baseline.data.value.Scalars;
import org.baseline.localnet.Disk;
import org.baseline.localnet.ImportClient;
import org.baseline.localnet.Leash;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "import",
    header = "Time mapping and loading, and weigh a node's heap during an import.",
    description = {
      "Maps a made-up file of eight columns in this process, and times the refusal of files past the"
          + " limits. Then starts one node in a scratch folder, and imports that file and a larger one."
    })
final class ImportBench implements Callable<Integer> {
  private static final int ROUNDS = 5;

  /** The shares of an import at which the heap is weighed. Each costs a full collection. */
  private static final double[] WEIGHINGS = {0.3, 0.55, 0.8};

  @Spec CommandSpec spec;

  @Option(names = "--rows", paramLabel = "N", description = "Default: 100000.")
  int rows = 100_000;

  @Option(names = "--large", paramLabel = "N", description = "Default: 1000000; 0 leaves it out.")
  int largeRows = 1_000_000;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Path folder = Disk.scratch("bench-files");
    Leash.hold(() -> Disk.delete(folder));
    Path file = OrderFile.write(folder, rows);
    timeMapping(file, folder, out);
    timeRefusals(folder, out);

    LocalNetwork network = ScratchNetwork.create();
    spec.commandLine().getErr().println("Starting a node ...");
    network.startServices();
    Node node = network.provision("bench");
    node.ensureRunning();
    var client = new ImportClient(network.member(node).api());
    weigh(client, node, file, rows, out);
    out.printf(
        "Loaded %,d rows at %,.0f a second.%n", rows, load(client, "timed", file, rows, _ -> {}));
    if (largeRows > 0) {
      weigh(client, node, OrderFile.write(folder, largeRows), largeRows, out);
    }
    return 0;
  }

  /** The best of several rounds, since the first run before the compiler has. */
  private void timeMapping(Path file, Path folder, PrintWriter out) {
    RowMapper mapper = CompiledMapping.compile(OrderFile.MAPPING).bind(CodeLookup.NONE);
    long surveying = Long.MAX_VALUE;
    long mapping = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long began = System.nanoTime();
      DataFile data = DataFile.open(file, "orders", ReadOptions.NONE);
      long opened = System.nanoTime();
      var made = new AtomicLong();
      new Records(List.of(data), OrderFile.MAPPING, mapper, List.of(), folder)
          .forEach(OrderFile.SHAPE, entry -> made.addAndGet(entry instanceof Entry.Made ? 1 : 0));
      mapping = Math.min(mapping, System.nanoTime() - opened);
      surveying = Math.min(surveying, opened - began);
      requireAll(made.get(), rows);
    }
    out.printf(
        "Read, mapped and typed %,d rows at %,.0f a second; %,.0f with the survey that comes first.%n",
        rows, rows * 1e9 / mapping, rows * 1e9 / (mapping + surveying));
  }

  private static void timeRefusals(Path folder, PrintWriter out) throws IOException {
    Path large = folder.resolve("large.csv");
    try (var sparse = new RandomAccessFile(large.toFile(), "rw")) {
      sparse.setLength(Limits.FILE_BYTES + 1);
    }
    Path packed = folder.resolve("packed.xlsx");
    try (var zip = new ZipOutputStream(Files.newOutputStream(packed))) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      byte[] mebibyte = new byte[1 << 20];
      for (int i = 0; i <= 1024; i++) {
        zip.write(mebibyte);
      }
    }
    Path json = Files.writeString(folder.resolve("deep.json"), "[".repeat(1_000_000));
    Path xml = Files.writeString(folder.resolve("deep.xml"), "<a>".repeat(1_000_000));
    for (Path file : List.of(large, packed, json, xml)) {
      long began = System.nanoTime();
      try {
        DataFile.open(file, String.valueOf(file.getFileName()), ReadOptions.NONE);
        throw new LocalFailure(file + " was not refused");
      } catch (Unreadable e) {
        out.printf("Refused in %.0f ms: %s%n", (System.nanoTime() - began) / 1e6, e.reason());
      }
    }
  }

  private static void weigh(ImportClient client, Node node, Path file, int count, PrintWriter out) {
    var weights = new ArrayList<Double>();
    double rate =
        load(
            client,
            "weighed-" + count,
            file,
            count,
            view -> {
              boolean due =
                  weights.size() < WEIGHINGS.length
                      && view.path("RowsRead").longValue() >= WEIGHINGS[weights.size()] * count;
              if (due && !view.hasNonNull("Finished")) {
                weights.add(Usage.liveMebibytes(node));
              }
            });
    out.printf(
        "Live heap while loading %,d rows, in MiB: %s (%,.0f rows a second, with the weighings).%n",
        count, weights.stream().map("%.1f"::formatted).toList(), rate);
  }

  /** Gives the rows a second, from the start of the upload to the commit. */
  private static double load(
      ImportClient client, String type, Path file, int count, Consumer<JsonNode> watcher) {
    ObjectNode request = Scalars.EXACT_JSON.createObjectNode().put("EntityType.ID", type);
    request
        .set("DataSchema", OrderFile.SCHEMA)
        .set("DataMapping", Scalars.EXACT_JSON.valueToTree(OrderFile.MAPPING));
    long began = System.nanoTime();
    client.await(client.start(request, List.of(file), ReadOptions.NONE), false, watcher);
    double rate = count * 1e9 / (System.nanoTime() - began);
    JsonNode stored = client.api().get("/entities?PageSize=1&Type=" + type).expect(200).json();
    requireAll(stored.path("TotalCount").longValue(), count);
    return rate;
  }

  private static void requireAll(long found, long wanted) {
    if (found != wanted) {
      throw new LocalFailure("%,d of %,d rows came through".formatted(found, wanted));
    }
  }
}
