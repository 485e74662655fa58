package org.baseline.localnet;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;

/**
 * A NATS server as an organization would run it: the shipped configuration, with fresh passwords
 * for its users {@code node} and {@code guest} and a self-signed certificate for 127.0.0.1.
 */
public record SecuredNats(
    NatsServer server, Path certificate, String nodePassword, String guestPassword)
    implements AutoCloseable {

  /** The certificate and its key are written to the folder. */
  public static SecuredNats start(Path configuration, Path folder) {
    Path certificate = folder.resolve("certificate.pem");
    Path key = folder.resolve("key.pem");
    selfSign(folder, certificate, key);
    String nodePassword = Secrets.password();
    String guestPassword = Secrets.password();
    String variables =
        """
        BROKER_CERTIFICATE: "%s"
        BROKER_KEY: "%s"
        BROKER_NODE_PASSWORD: "%s"
        BROKER_GUEST_PASSWORD: "%s"
        """
            .formatted(certificate, key, nodePassword, guestPassword);
    NatsServer server = NatsServer.start(variables + Disk.read(configuration).orElseThrow());
    return new SecuredNats(server, certificate, nodePassword, guestPassword);
  }

  public String url() {
    return "tls://" + Ports.LOOPBACK + ":" + server.port();
  }

  @Override
  public void close() {
    server.close();
  }

  private static void selfSign(Path folder, Path certificate, Path key) {
    Path store = folder.resolve("broker.p12");
    String password = Secrets.password();
    Programs.run(
        folder,
        Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
        "-genkeypair",
        "-alias",
        "broker",
        "-keyalg",
        "EC",
        "-dname",
        "CN=broker",
        "-ext",
        "san=ip:" + Ports.LOOPBACK,
        "-keystore",
        store.toString(),
        "-storepass",
        password);
    try {
      KeyStore made = KeyStore.getInstance(store.toFile(), password.toCharArray());
      Disk.write(certificate, pem("CERTIFICATE", made.getCertificate("broker").getEncoded()));
      Disk.write(
          key, pem("PRIVATE KEY", made.getKey("broker", password.toCharArray()).getEncoded()));
    } catch (IOException | GeneralSecurityException e) {
      throw new LocalFailure("cannot read what keytool wrote to " + store, e);
    }
  }

  private static String pem(String label, byte[] der) {
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
        .formatted(label, Base64.getMimeEncoder().encodeToString(der), label);
  }
}
