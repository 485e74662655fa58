package org.baseline.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.data.value.Scalars;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Node;
import org.baseline.localnet.Patience;
import org.baseline.localnet.Server;
import tools.jackson.databind.JsonNode;

/** What a network's servers have used and stored, read from the outside. */
final class Usage {
  private Usage() {}

  static Map<String, Duration> cpu(List<Server> servers) {
    var used = new LinkedHashMap<String, Duration>();
    for (Server server : servers) {
      used.put(
          server.name(),
          processes(server)
              .flatMap(process -> process.info().totalCpuDuration().stream())
              .reduce(Duration.ZERO, Duration::plus));
    }
    return used;
  }

  /** A line for each server, with what it used for each of so many records. */
  static Stream<String> describeCpu(
      Map<String, Duration> before, Map<String, Duration> after, int records) {
    return before.entrySet().stream()
        .map(
            used ->
                String.format(
                    Locale.ROOT,
                    "  %-9s%5.1f ms of CPU for each",
                    used.getKey(),
                    after
                            .getOrDefault(used.getKey(), used.getValue())
                            .minus(used.getValue())
                            .toMillis()
                        / (double) records));
  }

  /** Proportional set sizes, so that what PostgreSQL's processes share counts once. Linux only. */
  static long megabytes(List<Server> servers) {
    return servers.stream().flatMap(Usage::processes).mapToLong(Usage::kilobytes).sum()
        * 1024
        / 1_000_000;
  }

  /** The last line of a class histogram is the total of what a full collection leaves. */
  static double liveMebibytes(Node node) {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    String pid = String.valueOf(node.pid().orElseThrow());
    try (var lines =
        new ProcessBuilder(jcmd.toString(), pid, "GC.class_histogram").start().inputReader()) {
      String total = lines.lines().filter(line -> line.startsWith("Total")).findAny().orElseThrow();
      return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1)) / (double) (1 << 20);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asks the database, since counting through the API would slow what is being measured. */
  static void awaitFinal(Node node, int count, Duration limit) {
    try (Connection database = node.database().connect()) {
      String query = "select count(*) from execution where phase = 'FINAL'";
      Patience.await(count + " records to be final", limit, () -> ask(database, query) >= count);
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  static List<JsonNode> finalRecords(Node node) {
    try (Connection database = node.database().connect();
        var statement = database.createStatement();
        var rows = statement.executeQuery("select record from execution where phase = 'FINAL'")) {
      var records = new ArrayList<JsonNode>();
      while (rows.next()) {
        records.add(Scalars.EXACT_JSON.readTree(rows.getString(1)));
      }
      return records;
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  static long ask(Node node, String query) {
    try (Connection database = node.database().connect()) {
      return ask(database, query);
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  private static long ask(Connection database, String query) {
    try (var statement = database.createStatement();
        var rows = statement.executeQuery(query)) {
      return rows.next() ? rows.getLong(1) : 0;
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  private static LocalFailure unreadable(SQLException cause) {
    return new LocalFailure("cannot read a node's database: " + cause.getMessage(), cause);
  }

  private static Stream<ProcessHandle> processes(Server server) {
    return ProcessHandle.of(server.pid().orElseThrow()).stream()
        .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()));
  }

  private static long kilobytes(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "smaps_rollup"))
          .stream()
          .filter(line -> line.startsWith("Pss:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException gone) {
      return 0;
    }
  }
}
