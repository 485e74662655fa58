package org.baseline.cli;

import java.io.PrintWriter;
import java.util.regex.Pattern;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Member;

/** Tells how to use and stop a network that is left running. */
final class Directions {
  private static final Pattern PLAIN = Pattern.compile("[\\w./-]+");

  private Directions() {}

  static void print(LocalNetwork network, PrintWriter out) {
    var table = new Table().row("organization", "console and API", "login", "password");
    for (Member member : network.file().orElseThrow().nodes()) {
      table.row(member.name(), member.url(), member.email(), member.password());
    }
    out.println();
    table.print(out);
    out.println();
    out.println("API tokens and the workgroup's id are in " + network.filePath());
    out.println("Stop it with: " + command("down", network));
  }

  /** A command about this network, fit to paste into a shell. */
  static String command(String name, LocalNetwork network) {
    if (network.folder().equals(new DataOption().network().folder())) {
      return "baseline " + name;
    }
    String folder = network.folder().toString();
    String quoted =
        PLAIN.matcher(folder).matches() ? folder : "'" + folder.replace("'", "'\\''") + "'";
    return "baseline " + name + " --data " + quoted;
  }
}
