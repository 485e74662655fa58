package org.baseline.localnet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The built EAR and the Payara Micro that runs it. Payara Micro deploys no EARs, so it is given the
 * EAR's two modules, the adapter first.
 *
 * @param folder where {@code baseline.ear} and {@code payara-micro.jar} are
 */
public record Application(Path folder) implements Host {
  public static final String ADAPTER = "baseline-nats.rar";
  public static final String WEB = "baseline.war";

  private static final String LISTENER =
      "configs.config.server-config.network-config.network-listeners.network-listener"
          + ".http-listener";

  /** One that holds a space is written in double quotes. */
  private static final Pattern OPTION = Pattern.compile("\"([^\"]+)\"|\\S+");

  private static final List<String> JVM_OPTIONS =
      List.of(
          // The heap starts small, and grows as far as large proving keys need.
          "-XX:+UseSerialGC",
          "-Xms128m",
          "-Xmx1g",
          "-XX:+UseCompactObjectHeaders",
          // By default a third of start-up goes into optimizing code that never runs again. The
          // prover's arithmetic passes these thresholds within its first proof.
          "-XX:Tier4InvocationThreshold=150000",
          "-XX:Tier4MinInvocationThreshold=20000",
          "-XX:Tier4CompileThreshold=400000",
          "-XX:Tier4BackEdgeThreshold=600000",
          // Ciphers and hashes get the processor's instructions for them only once optimized.
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=CompileThresholdScaling,com.sun.crypto.provider.*::*,0.005",
          "-XX:CompileCommand=CompileThresholdScaling,sun.security.provider.*::*,0.03",
          // Payara's services start on four threads by default, which now and then deadlock.
          "-Dorg.glassfish.startupThreadPolicy=USE_NO_THREADS",
          "-XX:+ExitOnOutOfMemoryError",
          "-XX:-UsePerfData",
          "--enable-native-access=ALL-UNNAMED",
          "--sun-misc-unsafe-memory-access=allow");

  /** The one that the system property {@code baseline.application} names. */
  public static Application built() {
    return new Application(
        Path.of(System.getProperty("baseline.application", "")).toAbsolutePath());
  }

  public Path ear() {
    return folder.resolve("baseline.ear");
  }

  public Path payaraMicro() {
    return folder.resolve("payara-micro.jar");
  }

  @Override
  public boolean failedIn(String log) {
    return log.lines().anyMatch(new Deployment()::failsWith);
  }

  @Override
  public ProcessBuilder process(Path work, String host, int port) {
    Disk.delete(work);
    Disk.folder(work);
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JVM_OPTIONS);
    command.addAll(extraJvmOptions(System.getenv()));
    command.add("-Djava.io.tmpdir=" + Disk.folder(work.resolve("tmp")));
    command.addAll(List.of("-jar", payaraMicro().toString()));
    command.addAll(List.of("--rootdir", Disk.folder(work.resolve("root")).toString()));
    command.addAll(List.of("--port", Integer.toString(port)));
    command.addAll(List.of("--disablePhoneHome", "--noHazelcast"));
    command.addAll(List.of("--prebootCommandFile", listenerCommand(work, host).toString()));
    command.addAll(List.of("--logProperties", logging(work).toString()));
    command.addAll(List.of("--deploy", extract(ADAPTER, work).toString()));
    command.addAll(List.of("--deploy", LibraryScan.limitToOurJars(extract(WEB, work)).toString()));
    command.addAll(List.of("--contextroot", "/"));
    return new ProcessBuilder(command);
  }

  /** Copies a module out of the EAR, so that a new build does not disturb a node that runs. */
  public Path extract(String module, Path into) {
    if (!Files.isRegularFile(ear())) {
      throw new LocalFailure(ear() + " is missing: build it with `mvn package`");
    }
    Path file = into.resolve(module);
    Disk.at(ear(), () -> copy(module, file));
    return file;
  }

  /** A command file that keeps Payara Micro from listening on every interface. */
  public static Path listenerCommand(Path folder, String host) {
    return Disk.write(folder.resolve("preboot.txt"), "set " + LISTENER + ".address=" + host + "\n");
  }

  private long copy(String module, Path file) throws IOException {
    try (var archive = new ZipFile(ear().toFile())) {
      ZipEntry entry = archive.getEntry(module);
      if (entry == null) {
        throw new LocalFailure(ear() + " holds no " + module);
      }
      return Files.copy(archive.getInputStream(entry), file);
    }
  }

  private static Path logging(Path folder) {
    return Disk.write(
        folder.resolve("logging.properties"),
        """
        handlers=java.util.logging.ConsoleHandler
        java.util.logging.ConsoleHandler.level=ALL
        java.util.logging.ConsoleHandler.formatter=java.util.logging.SimpleFormatter
        java.util.logging.SimpleFormatter.format=%1$tF %1$tT.%1$tL %4$s %3$s: %5$s%6$s%n
        .level=INFO
        """);
  }

  static List<String> extraJvmOptions(Map<String, String> environment) {
    return OPTION
        .matcher(environment.getOrDefault("BASELINE_JAVA_OPTIONS", ""))
        .results()
        .map(option -> Objects.requireNonNullElse(option.group(1), option.group()))
        .toList();
  }
}
