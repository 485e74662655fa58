package org.baseline.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.jwk.ECKey;
import java.sql.Connection;
import java.sql.SQLException;
import java.text.ParseException;
import java.util.UUID;
import org.baseline.localnet.Node;
import org.baseline.platform.Sha256;

/** A test node's vault, opened as its operator could, with the master key that the test made. */
public record NodeVault(Node node) {
  public ECKey encryptionKeyOf(UUID organizationId) throws SQLException, ParseException {
    UUID id = Sha256.uuid(organizationId, "protocol message encryption");
    try (var connection = node.database().connect()) {
      byte[] dataKey =
          SealingKey.fromHex(node.setting("BASELINE_MASTER_KEY"))
              .open(bytes(connection, "select wrapped from data_keys"), "data key")
              .orElseThrow();
      byte[] sealed = bytes(connection, "select sealed from vault_keys where id = '" + id + "'");
      byte[] jwk =
          new SealingKey(dataKey).open(sealed, VaultKey.purpose(organizationId, id)).orElseThrow();
      return ECKey.parse(new String(jwk, UTF_8));
    }
  }

  private static byte[] bytes(Connection connection, String query) throws SQLException {
    try (var statement = connection.createStatement();
        var rows = statement.executeQuery(query)) {
      rows.next();
      return rows.getBytes(1);
    }
  }
}
