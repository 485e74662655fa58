package org.baseline.localnet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.File;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A program that listens on loopback and keeps all that it has in one folder: its data, its log,
 * its port and a record of its process. Whoever has the folder can find, stop and restart it.
 */
public abstract class Server implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofMinutes(5);
  private static final int EXCERPT_LINES = 12;
  private static final Pattern ALARM = Pattern.compile("SEVERE|FATAL|FTL|Exception|Error");

  private final String name;
  private final Path folder;
  private final boolean scratch;

  /** A server whose data lasts. */
  Server(String name, Path folder) {
    this.name = name;
    this.folder = Disk.folder(folder.toAbsolutePath());
    this.scratch = false;
  }

  /** A server in a scratch folder, which goes when it is closed. */
  Server(String name) {
    Path temporary = Disk.scratch(name);
    Leash.hold(() -> Disk.delete(temporary));
    this.name = name;
    this.folder = temporary;
    this.scratch = true;
  }

  /** Makes the folder ready and says what to run in it. */
  abstract ProcessBuilder prepare();

  /** What keeps it from serving, if anything does. */
  public abstract Optional<String> obstacle();

  String stopSignal() {
    return "TERM";
  }

  public String name() {
    return name;
  }

  public Path folder() {
    return folder;
  }

  /** The log of its latest start. Those before it are in {@code earlier.log}. */
  public Path log() {
    return folder.resolve("server.log");
  }

  /** It stays the same from one start to the next. */
  public int port() {
    return Integer.parseInt(Disk.keep(portFile(), () -> Integer.toString(Ports.free())).strip());
  }

  public abstract String url();

  public OptionalLong pid() {
    return daemon().filter(Daemon::isRunning).stream().mapToLong(Daemon::pid).findFirst();
  }

  public boolean isRunning() {
    return pid().isPresent();
  }

  /** Starts it unless it runs, with the data and port that it had, and waits until it serves. */
  public void ensureRunning() {
    launch();
    awaitReady();
  }

  /** Stops it cleanly and keeps its data. */
  public void stop() {
    daemon().ifPresent(Daemon::stop);
  }

  /** Ends it with SIGKILL, as a crash would. */
  public void kill() {
    daemon().ifPresent(Daemon::kill);
  }

  @Override
  public void close() {
    stop();
    if (scratch) {
      Disk.delete(folder);
    }
  }

  /** Starts it unless it runs, and does not wait. */
  public void launch() {
    if (isRunning()) {
      return;
    }
    if (!Ports.isFree(port())) {
      throw new LocalFailure(
          "%s needs port %d, which another program has taken".formatted(name, port()));
    }
    keepPreviousLog();
    ProcessBuilder process =
        prepare()
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log().toFile()));
    // In a session of its own, it outlives the terminal and stops only when we say.
    String detach = Programs.find("setsid").map(Path::toString).orElse("nohup");
    process.command(Stream.concat(Stream.of(detach), process.command().stream()).toList());
    long pid = Leash.launch(process, stopSignal()).pid();
    Documents.write(processFile(), Daemon.of(pid, stopSignal()));
  }

  /** Whether it is no use waiting for it. */
  boolean hasFailed() {
    return !isRunning();
  }

  void awaitReady() {
    Patience.within(START_LIMIT, () -> obstacle().isEmpty() || hasFailed());
    if (hasFailed()) {
      throw new LocalFailure("%s did not start. From %s:%n%s".formatted(name, log(), excerpt()));
    }
    Optional<String> obstacle = obstacle();
    if (obstacle.isPresent()) {
      throw new LocalFailure("%s is not ready: %s. See %s".formatted(name, obstacle.get(), log()));
    }
  }

  /** Takes effect at the next start. */
  void moveTo(int port) {
    Disk.write(portFile(), Integer.toString(port));
  }

  boolean hasPort() {
    return Files.exists(portFile());
  }

  String logOfThisRun() {
    return Disk.at(log(), () -> new String(Files.readAllBytes(log()), UTF_8));
  }

  private Path portFile() {
    return folder.resolve("port");
  }

  private Optional<Daemon> daemon() {
    return Documents.read(processFile(), Daemon.class);
  }

  private Path processFile() {
    return folder.resolve("process.json");
  }

  private void keepPreviousLog() {
    if (Files.exists(log())) {
      Path earlier = folder.resolve("earlier.log");
      Disk.at(earlier, () -> Files.writeString(earlier, logOfThisRun(), CREATE, APPEND));
      Disk.delete(log());
    }
  }

  /** The lines that say what went wrong or, if none does, the last ones. */
  private String excerpt() {
    List<String> lines = logOfThisRun().lines().filter(line -> !line.startsWith("\t")).toList();
    List<String> alarming = lines.stream().filter(ALARM.asPredicate()).distinct().toList();
    List<String> shown = alarming.isEmpty() ? lines : alarming;
    return String.join(
        "\n", shown.subList(Math.max(0, shown.size() - EXCERPT_LINES), shown.size()));
  }
}
