package org.baseline.cli;

import java.io.PrintWriter;

/** Redraws one line on a terminal. In a log it writes a line for each quarter. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 32;

  private final PrintWriter out;
  private final boolean terminal;
  private String stage = "";
  private long quarter;

  ProgressBar(PrintWriter out) {
    this.out = out;
    this.terminal = Terminal.find().isPresent();
  }

  void show(String what, long done, long total) {
    if (total == 0) {
      return;
    }
    if (!what.equals(stage)) {
      close();
      stage = what;
      quarter = -1;
    }
    int filled = (int) (done * WIDTH / total);
    String line =
        "[%s%s] %,d of %,d %s"
            .formatted("#".repeat(filled), "-".repeat(WIDTH - filled), done, total, what);
    if (terminal) {
      out.print("\r" + line);
    } else if (done * 4 / total != quarter) {
      quarter = done * 4 / total;
      out.println(line);
    }
    out.flush();
  }

  @Override
  public void close() {
    if (terminal && !stage.isEmpty()) {
      out.println();
    }
  }
}
