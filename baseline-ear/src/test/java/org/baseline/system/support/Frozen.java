package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.baseline.localnet.Server;

/** Holds one of the test network's servers still, so that its clients wait and notice no outage. */
public final class Frozen {
  private Frozen() {}

  public static <T> T whileFrozen(Server server, Supplier<T> work) {
    long pid = server.pid().orElseThrow();
    signal("-STOP", pid);
    try {
      return work.get();
    } finally {
      signal("-CONT", pid);
    }
  }

  private static void signal(String signal, long pid) {
    try {
      Process kill =
          new ProcessBuilder("sh", "-c", "kill \"$0\" \"$1\"", signal, Long.toString(pid)).start();
      assertThat(kill.onExit().join().exitValue()).isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
