package org.baseline.cli;

import java.nio.file.Path;
import org.baseline.localnet.Database;
import org.baseline.localnet.LocalFailure;
import org.baseline.operations.Backup;
import org.baseline.operations.BackupFailure;
import org.baseline.operations.BackupManifest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "backup",
    header = "Copy a node's database into a file, while the node runs.",
    description = {
      "Reads the database that the BASELINE_DB_* variables name or, with --org, that of a local"
          + " network's node. The file holds every record in the clear. It does not hold the master"
          + " key, without which it is of no use: keep that too, and elsewhere."
    })
final class BackupCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin DataOption data;

  @Option(
      names = "--org",
      paramLabel = "NAME",
      description = "The local network's node to back up.")
  @Nullable String organization;

  @Parameters(paramLabel = "FILE", description = "The zip file to write, which must be new.")
  Path file;

  @Override
  public void run() {
    Database database = organization == null ? Database.fromEnvironment() : ofLocalNode();
    try {
      BackupManifest backup = Backup.take(database.source(), file);
      spec.commandLine()
          .getOut()
          .printf(
              "Saved %d rows in %s, as they were at %s.%n", backup.rows(), file, backup.takenAt());
    } catch (BackupFailure e) {
      throw new LocalFailure(String.valueOf(e.getMessage()), e);
    }
  }

  private Database ofLocalNode() {
    return data.existingNetwork().nodes().stream()
        .filter(node -> node.name().equals(organization))
        .findFirst()
        .orElseThrow(() -> new LocalFailure("the network has no node named " + organization))
        .database();
  }
}
