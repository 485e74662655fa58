package org.baseline.localnet;

import java.nio.file.Path;
import java.util.HexFormat;

/** What is drawn once for a node of a local network, and kept in its folder. */
record NodeSecrets(String masterKey, String adminPassword, Account gas, Account registrar) {
  static NodeSecrets keptIn(Path folder) {
    Path file = folder.resolve("secrets.json");
    return Documents.read(file, NodeSecrets.class).orElseGet(() -> drawInto(file));
  }

  private static NodeSecrets drawInto(Path file) {
    String masterKey = HexFormat.of().formatHex(Secrets.bytes(32));
    var secrets =
        new NodeSecrets(masterKey, Secrets.password(), Account.random(), Account.random());
    Documents.write(file, secrets);
    return secrets;
  }

  @Override
  public String toString() {
    return "a node's secrets";
  }
}
