package org.baseline.delivery.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyEncryptionContext;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.network.AllowedHosts;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a server that the test starts on loopback. */
class SftpStoreTest {
  private static final KeyPair EDWARDS = generate("ssh-ed25519", 256);
  private static final KeyPair NIST = generate("ecdsa-sha2-nistp256", 256);
  private static final KeyPair RSA = generate("ssh-rsa", 2048);
  private static final SystemLogin PASSWORD = SystemLogin.basic("erp", "open sesame");

  @TempDir Path root;

  private final SshServer server = SshServer.setUpDefaultServer();
  private final SftpSubsystemFactory sftp = new SftpSubsystemFactory();
  private final List<String> logins = new CopyOnWriteArrayList<>();
  private String allowed = "127.0.0.1";
  private Duration patience = Duration.ofMinutes(1);

  @BeforeEach
  void serve() throws IOException {
    server.setHost("127.0.0.1");
    server.setKeyPairProvider(KeyPairProvider.wrap(EDWARDS, NIST));
    server.setPasswordAuthenticator(
        (user, password, _) -> logins.add(user) && password.equals("open sesame"));
    server.setPublickeyAuthenticator(
        (_, key, _) ->
            Stream.of(EDWARDS, NIST, RSA)
                .anyMatch(pair -> KeyUtils.compareKeys(pair.getPublic(), key)));
    server.setFileSystemFactory(new VirtualFileSystemFactory(root));
    server.setSubsystemFactories(List.of(sftp));
    server.start();
    Files.createDirectory(root.resolve("erp"));
  }

  @AfterEach
  void stop() throws IOException {
    server.stop(true);
  }

  @Test
  void filesAreWrittenListedMovedAndRead() throws IOException {
    byte[] content = "0123456789".repeat(20_000).getBytes(UTF_8);
    try (FileStore store = open(fingerprintOf(EDWARDS), PASSWORD)) {
      store.makeFolder("a/b");
      store.write("a/b", "one", content);
      store.move("a/b", "one", "a", "two");

      assertThat(store.list("a"))
          .singleElement()
          .isEqualTo(store.find("a", "two").orElseThrow())
          .matches(FileStore.Entry::isPlain);
      assertThat(store.find("a/b", "one")).isEmpty();
      assertThat(store.read("a", "two", content.length + 1)).isEqualTo(content);
      assertThat(store.read("a", "two", 10)).hasSize(10);
      store.delete("a", "two");
      assertThatThrownBy(() -> store.read("a", "two", 1))
          .hasMessageStartingWith("for /erp/a/two the server says");
    }
  }

  @Test
  void anyOfTheServersKeysCanBePinnedInEitherForm() throws IOException {
    for (KeyPair key : List.of(EDWARDS, NIST)) {
      open(fingerprintOf(key), PASSWORD).close();
      open("[127.0.0.1]:22 " + PublicKeyEntry.toString(key.getPublic()) + " comment", PASSWORD)
          .close();
    }

    assertThat(logins).hasSize(4);
  }

  @Test
  void serverWithAnotherKeyNeverSeesTheLogin() {
    assertThatThrownBy(() -> open(fingerprintOf(RSA), PASSWORD))
        .isInstanceOf(SshConnection.Mismatch.class)
        .hasMessageContainingAll("ssh-ed25519 " + fingerprintOf(EDWARDS), fingerprintOf(NIST));
    assertThat(logins).isEmpty();
  }

  @Test
  void wrongPasswordIsToldFromOtherFailures() {
    assertThatThrownBy(() -> open(fingerprintOf(EDWARDS), SystemLogin.basic("erp", "wrong")))
        .hasMessage("the server refused the login");
  }

  @Test
  void privateKeyOfEachTypeLogsIn() throws Exception {
    for (KeyPair key : List.of(EDWARDS, NIST, RSA)) {
      open(fingerprintOf(EDWARDS), SystemLogin.byKey("erp", textOf(key, null), null)).close();
    }
    String encrypted = textOf(EDWARDS, "phrase");
    open(fingerprintOf(EDWARDS), SystemLogin.byKey("erp", encrypted, "phrase")).close();

    assertThat(
            List.of(
                SystemLogin.byKey("erp", encrypted, "other"),
                SystemLogin.byKey("erp", encrypted, null),
                SystemLogin.byKey("erp", "no key", null),
                SystemLogin.byKey("erp", "BEGIN ENCRYPTED PRIVATE KEY", "phrase")))
        .allSatisfy(
            login ->
                assertThatThrownBy(() -> SshLogin.of(login))
                    .hasMessageStartingWith("auth.private_key must be"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "localhost"})
  void unlistedLoopbackIsNeverConnectedTo(String host) {
    allowed = "files.internal";

    assertThatThrownBy(() -> open(host, server.getPort(), fingerprintOf(EDWARDS), PASSWORD))
        .hasMessageContaining("baseline.delivery.allowed-hosts");
    assertThat(server.getActiveSessions()).isEmpty();
  }

  @Test
  void serverThatSaysNothingIsGivenUp() throws IOException {
    patience = Duration.ofMillis(300);
    try (var silent = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      assertThatThrownBy(
              () -> open("127.0.0.1", silent.getLocalPort(), fingerprintOf(EDWARDS), PASSWORD))
          .hasMessage("the server did not answer in time");
    }
  }

  @Test
  void serverThatStopsInTheMiddleIsGivenUp() {
    patience = Duration.ofSeconds(1);
    var over = new CompletableFuture<Boolean>();
    sftp.addSftpEventListener(
        new SftpEventListener() {
          @Override
          public void creating(ServerSession session, Path path, Map<String, ?> attributes) {
            over.join();
          }
        });

    assertThatThrownBy(
            () -> {
              try (FileStore store = open(fingerprintOf(EDWARDS), PASSWORD)) {
                store.makeFolder("a");
              } finally {
                over.complete(true);
              }
            })
        .hasMessage("the server did not answer in time");
  }

  @ParameterizedTest
  @CsvSource({
    "sftp://Files.example, files.example, 22, ./send",
    "sftp://files.example/, files.example, 22, /send",
    "sftp://files.example/~/a%20b, files.example, 22, ./a b/send",
    "sftp://[2001:db8::1]:2222/erp/, 2001:db8::1, 2222, /erp/send"
  })
  void addressNamesAHostAPortAndAFolder(String url, String host, int port, String send) {
    SftpAddress address = SftpAddress.parse(url);

    assertThat(List.of(address.host(), address.port(), address.pathOf("send")))
        .isEqualTo(List.of(host, port, send));
  }

  private FileStore open(String hostKey, SystemLogin login) throws IOException {
    return open("127.0.0.1", server.getPort(), hostKey, login);
  }

  private FileStore open(String host, int port, String hostKey, SystemLogin login)
      throws IOException {
    return SftpStore.open(
        SftpAddress.parse("sftp://" + host + ":" + port + "/erp"),
        HostKey.parse(hostKey),
        SshLogin.of(login),
        AllowedHosts.parse(allowed),
        Instant.now().plus(patience));
  }

  private static String fingerprintOf(KeyPair key) {
    return KeyUtils.getFingerPrint(key.getPublic());
  }

  private static String textOf(KeyPair key, @Nullable String passphrase) throws Exception {
    var encryption = new OpenSSHKeyEncryptionContext();
    encryption.setPassword(passphrase);
    encryption.setCipherType("256");
    var text = new ByteArrayOutputStream();
    OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(key, "", encryption, text);
    return text.toString(UTF_8);
  }

  private static KeyPair generate(String type, int bits) {
    try {
      return KeyUtils.generateKeyPair(type, bits);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
