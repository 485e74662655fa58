package org.baseline.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.localnet.Database;
import org.baseline.localnet.LocalFailure;
import org.baseline.operations.BackupFailure;
import org.baseline.operations.BackupManifest;
import org.baseline.operations.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "restore",
    header = "Load a backup into a new database.",
    description = {
      "Fills the database that the BASELINE_DB_* variables name, on which no node may have run."
          + " The file docs/operations.md tells what a restored node lacks."
    })
final class RestoreCommand implements Runnable {
  private static final Logger MIGRATIONS = Logger.getLogger("org.flywaydb");

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "What 'baseline backup' wrote.")
  Path file;

  @Override
  public void run() {
    MIGRATIONS.setLevel(Level.WARNING);
    try {
      BackupManifest backup = Restore.from(file, Database.fromEnvironment().source());
      spec.commandLine()
          .getOut()
          .printf(
              """
              Restored %d rows, as they were at %s.
              Start the node with the master key that it had then. Then, for each organization, ask
              its partners for the steps that were agreed since:
                POST /api/v1/catch-up {"since": "%s"}
              """,
              backup.rows(), backup.takenAt(), backup.takenAt().minus(Duration.ofDays(1)));
    } catch (BackupFailure e) {
      throw new LocalFailure(String.valueOf(e.getMessage()), e);
    }
  }
}
