package org.baseline.localnet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Ends what this JVM started when it exits, also on Ctrl-C: the last first, so that nodes stop
 * before the servers that they use.
 */
public final class Leash {
  private static final List<Runnable> HELD = new ArrayList<>();
  private static boolean exiting;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Leash::pull, "leash"));
  }

  private Leash() {}

  /** Has this done at exit, after all that is held from now on. */
  public static synchronized void hold(Runnable end) {
    HELD.add(end);
  }

  /** Lets all that was started so far outlive this JVM. */
  public static synchronized void letGo() {
    HELD.clear();
  }

  /** Whether the JVM is on its way out, when failures are only the echo of that. */
  public static synchronized boolean isPulled() {
    return exiting;
  }

  /** One step, so that no process can start between the JVM's last look and its exit. */
  static synchronized Process launch(ProcessBuilder builder, String stopSignal) {
    if (exiting) {
      throw new LocalFailure("interrupted");
    }
    try {
      Process process = builder.start();
      HELD.add(Daemon.of(process.pid(), stopSignal)::stop);
      return process;
    } catch (IOException e) {
      throw new LocalFailure(String.valueOf(e.getMessage()), e);
    }
  }

  private static void pull() {
    List<Runnable> ends;
    synchronized (Leash.class) {
      exiting = true;
      ends = new ArrayList<>(HELD.reversed());
    }
    for (Runnable end : ends) {
      try {
        end.run();
      } catch (LocalFailure e) {
        System.err.println(e.getMessage());
      }
    }
  }
}
