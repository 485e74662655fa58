package org.baseline.localnet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.SimpleFileServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseTest {
  // FIPS 180-2, appendix B.1.
  private static final String SHA256_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path published;
  private HttpServer server;
  private Release release;

  @BeforeEach
  void publish() throws IOException {
    Files.writeString(published.resolve("SHA256SUMS"), SHA256_OF_ABC + "  tool.tar.gz\n");
    var address = new InetSocketAddress(InetAddress.ofLiteral(Ports.LOOPBACK), 0);
    server =
        SimpleFileServer.createFileServer(address, published, SimpleFileServer.OutputLevel.NONE);
    server.start();
    release = new Release(URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"));
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void fileThatMatchesItsChecksumIsTaken() throws IOException {
    Files.writeString(published.resolve("tool.tar.gz"), "abc");

    assertThat(release.file("tool.tar.gz")).asString(UTF_8).isEqualTo("abc");
  }

  @Test
  void alteredFileIsRefused() throws IOException {
    Files.writeString(published.resolve("tool.tar.gz"), "abd");

    assertThatThrownBy(() -> release.file("tool.tar.gz")).hasMessageContaining("checksum");
  }
}
