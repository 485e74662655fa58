package org.baseline.cli;

import java.io.BufferedWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Unreadable;
import org.baseline.localnet.Disk;
import org.baseline.localnet.LocalFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "read",
    description =
        "Print the rows of a CSV, TSV, XLSX, XLS, ODS, JSON or XML file as one JSON array.")
final class ReadCommand implements Runnable {
  @Spec CommandSpec command;
  @Mixin FileOptions options;

  @Parameters(paramLabel = "FILE")
  Path file;

  @Override
  public void run() {
    try {
      var data = DataFile.open(Disk.readable(file), file.toString(), options.inZone(null));
      data.notes().forEach(note -> command.commandLine().getErr().println("note: " + note));
      print(data, new PrintWriter(new BufferedWriter(command.commandLine().getOut())));
    } catch (Unreadable e) {
      throw new LocalFailure(e.reason(), e);
    }
  }

  private static void print(DataFile data, PrintWriter out) {
    var begun = new AtomicBoolean();
    data.readStandardized(row -> out.print((begun.getAndSet(true) ? ",\n" : "[\n") + row));
    out.print(begun.get() ? "\n]\n" : "[]\n");
    out.flush();
  }
}
