package org.baseline.operations;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;

/** Copies a database, as it was at one moment, into a zip file. The node may go on running. */
public final class Backup {
  private Backup() {}

  /** The file appears only once it is whole, and only its owner can read it. */
  public static BackupManifest take(DataSource database, Path file) {
    if (Files.exists(file)) {
      throw new BackupFailure(file + " exists already");
    }
    try (Connection connection = database.getConnection()) {
      Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".backup", ".draft");
      try {
        BackupManifest manifest = write(connection, draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return manifest;
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (SQLException e) {
      throw new BackupFailure("cannot read the database", e);
    } catch (IOException e) {
      throw new BackupFailure("cannot write " + file, e);
    }
  }

  private static BackupManifest write(Connection connection, Path draft)
      throws SQLException, IOException {
    connection.setAutoCommit(false);
    connection.setReadOnly(true);
    connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    var catalogue = new Catalogue(connection);
    Instant now = Instant.now();
    List<BackupManifest.Migration> migrations = catalogue.migrations();
    if (migrations.isEmpty()) {
      throw new BackupFailure("no node has used this database");
    }
    try (var disk = new FileOutputStream(draft.toFile());
        var zip = new ZipOutputStream(new BufferedOutputStream(disk))) {
      zip.setLevel(Deflater.BEST_SPEED);
      var tables = new ArrayList<BackupManifest.Table>();
      for (String table : catalogue.tables()) {
        tables.add(copy(catalogue, table, zip));
      }
      var manifest =
          new BackupManifest(BackupManifest.FORMAT, now, migrations, tables, catalogue.sequences());
      zip.putNextEntry(new ZipEntry(BackupManifest.ENTRY));
      zip.write(Json.MAPPER.writeValueAsBytes(manifest));
      zip.finish();
      zip.flush();
      disk.getFD().sync();
      return manifest;
    }
  }

  private static BackupManifest.Table copy(Catalogue catalogue, String table, ZipOutputStream zip)
      throws SQLException, IOException {
    zip.putNextEntry(new ZipEntry(BackupManifest.Table.entryOf(table)));
    MessageDigest digest = Sha256.digest();
    long rows =
        catalogue
            .driver()
            .getCopyAPI()
            .copyOut(
                "copy " + catalogue.quote(table) + " to stdout",
                new DigestOutputStream(zip, digest));
    return new BackupManifest.Table(table, rows, HexFormat.of().formatHex(digest.digest()));
  }
}
