package org.baseline.operations;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.sql.DataSource;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Loads a backup into a database that no node has run on: all of it, or no row. The schema comes
 * from this program's migrations, up to the backup's; a node applies any later ones when it starts.
 */
public final class Restore {
  private Restore() {}

  public static BackupManifest from(Path file, DataSource database) {
    try (var zip = new ZipFile(file.toFile())) {
      BackupManifest manifest = manifestOf(zip);
      try (Connection connection = database.getConnection()) {
        var catalogue = new Catalogue(connection);
        requireUnused(catalogue);
        migrate(database, manifest);
        connection.setAutoCommit(false);
        load(zip, manifest, catalogue);
        connection.commit();
      }
      return manifest;
    } catch (SQLException | FlywayException e) {
      throw new BackupFailure("cannot restore into the database", e);
    } catch (IOException | JacksonException e) {
      throw new BackupFailure("cannot read the backup " + file, e);
    }
  }

  private static BackupManifest manifestOf(ZipFile zip) throws IOException {
    try (InputStream entry = open(zip, BackupManifest.ENTRY)) {
      JsonNode manifest = Json.MAPPER.readTree(entry);
      if (!manifest.path("format").asString("").equals(BackupManifest.FORMAT)) {
        throw new BackupFailure("the file is not in the format " + BackupManifest.FORMAT);
      }
      return Json.MAPPER.treeToValue(manifest, BackupManifest.class);
    }
  }

  /**
   * A node makes its data key before all else. A restore that failed leaves none, and may be
   * repeated.
   */
  private static void requireUnused(Catalogue catalogue) throws SQLException {
    if (catalogue.tables().contains("data_keys") && catalogue.hasRows("select from data_keys")) {
      throw new BackupFailure("the database holds a node's data already; restore into a new one");
    }
  }

  private static void migrate(DataSource database, BackupManifest manifest) {
    Flyway.configure(Restore.class.getClassLoader())
        .dataSource(database)
        .target(manifest.migrations().getLast().version())
        .load()
        .migrate();
  }

  private static void load(ZipFile zip, BackupManifest manifest, Catalogue catalogue)
      throws SQLException, IOException {
    List<String> tables = manifest.tables().stream().map(BackupManifest.Table::name).toList();
    if (!catalogue.migrations().equals(manifest.migrations())
        || !Set.copyOf(catalogue.tables()).equals(Set.copyOf(tables))) {
      throw new BackupFailure(
          "the backup has another schema; restore it with the version that took it");
    }
    // As pg_dump does: with the foreign keys off, the order of the tables does not matter.
    List<Catalogue.ForeignKey> keys = catalogue.foreignKeys();
    for (Catalogue.ForeignKey key : keys) {
      catalogue.execute(key.drop());
    }
    for (BackupManifest.Table table : manifest.tables()) {
      fill(zip, table, catalogue);
    }
    for (Catalogue.ForeignKey key : keys) {
      catalogue.execute(key.add());
    }
    for (var sequence : manifest.sequences().entrySet()) {
      catalogue.setSequence(sequence.getKey(), sequence.getValue());
    }
    catalogue.execute("analyze");
  }

  private static void fill(ZipFile zip, BackupManifest.Table table, Catalogue catalogue)
      throws SQLException, IOException {
    String name = catalogue.quote(table.name());
    catalogue.execute("truncate " + name);
    MessageDigest digest = Sha256.digest();
    try (var rows =
        new DigestInputStream(open(zip, BackupManifest.Table.entryOf(table.name())), digest)) {
      catalogue.driver().getCopyAPI().copyIn("copy " + name + " from stdin", rows);
    }
    if (!HexFormat.of().formatHex(digest.digest()).equals(table.sha256())) {
      throw new BackupFailure(
          "the backup is damaged: the table " + table.name() + " does not match its hash");
    }
  }

  private static InputStream open(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new BackupFailure("the file is not a whole backup: it has no " + name);
    }
    return zip.getInputStream(entry);
  }
}
