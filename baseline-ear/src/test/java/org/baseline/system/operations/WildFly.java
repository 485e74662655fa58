package org.baseline.system.operations;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.baseline.localnet.Application;
import org.baseline.localnet.Disk;
import org.baseline.localnet.Host;
import org.baseline.localnet.Ports;

/** WildFly with EclipseLink added, as docs/servers.md has it. The build unpacks it into target. */
record WildFly(Path home) implements Host {
  static WildFly unpacked() throws IOException {
    Path home = Path.of(System.getProperty("wildfly.home"));
    Path module =
        home.resolve("modules/system/layers/base/org/eclipse/persistence/main/module.xml");
    String description = Files.readString(module);
    if (!description.contains("eclipselink.jar")) {
      Files.writeString(
          module,
          description
              .replace(
                  "</resources>",
                  """
                  <resource-root path="eclipselink.jar"><filter><exclude path="jakarta/**"/></filter></resource-root>
                  </resources>\
                  """)
              .replace("</dependencies>", "<module name=\"java.se\"/></dependencies>"));
    }
    return new WildFly(home);
  }

  @Override
  public ProcessBuilder process(Path work, String address, int port) {
    Disk.delete(work);
    try (Stream<Path> files = Files.list(home.resolve("standalone/configuration"))) {
      Path configuration = Files.createDirectories(work.resolve("configuration"));
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, configuration.resolve(file.getFileName()));
      }
      Files.copy(
          Application.built().ear(),
          Files.createDirectories(work.resolve("deployments")).resolve("baseline.ear"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ProcessBuilder(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx1g",
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "--enable-native-access=ALL-UNNAMED",
        "--add-modules=java.se",
        "-Djava.net.preferIPv4Stack=true",
        "-Dlogging.configuration=" + work.resolve("configuration/logging.properties").toUri(),
        "-Dorg.jboss.boot.log.file=" + work.resolve("log/server.log"),
        "-jar",
        home.resolve("jboss-modules.jar").toString(),
        "-mp",
        home.resolve("modules").toString(),
        "org.jboss.as.standalone",
        "--server-config=standalone-full.xml",
        "-Djboss.home.dir=" + home,
        "-Djboss.server.base.dir=" + work,
        "-Djboss.bind.address=" + address,
        "-Djboss.http.port=" + port,
        "-Djboss.https.port=" + Ports.free(),
        "-Djboss.management.http.port=" + Ports.free());
  }

  @Override
  public boolean failedIn(String log) {
    return log.contains("WFLYSRV0026");
  }
}
