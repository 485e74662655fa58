package org.baseline.localnet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * A server's process, as a later command can find it again. The system reuses process ids, so one
 * counts as ours only together with the moment at which it started.
 *
 * @param stopSignal the signal that asks this program to stop cleanly
 */
record Daemon(long pid, String started, String stopSignal) {
  private static final Path PROC = Path.of("/proc");
  private static final int THREADS_AFTER_NAME = 17;
  private static final int START_TIME_AFTER_NAME = 19;
  private static final Duration GRACE = Duration.ofSeconds(30);

  static Daemon of(long pid, String stopSignal) {
    return new Daemon(pid, startOf(pid).orElse("already gone"), stopSignal);
  }

  boolean isRunning() {
    return startOf(pid).filter(started::equals).isPresent();
  }

  void stop() {
    if (!isRunning()) {
      return;
    }
    if (stopSignal.equals("TERM")) {
      ProcessHandle.of(pid).ifPresent(ProcessHandle::destroy);
    } else {
      // Java can send only TERM and KILL, and minimal systems have kill only in the shell.
      String script = "kill -s \"$0\" \"$1\" || true";
      Programs.run(Path.of("/"), "sh", "-c", script, stopSignal, Long.toString(pid));
    }
    if (!Patience.within(GRACE, () -> !isRunning())) {
      kill();
    }
  }

  void kill() {
    if (!isRunning()) {
      return;
    }
    var children = ProcessHandle.of(pid).stream().flatMap(ProcessHandle::descendants).toList();
    ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly);
    children.forEach(ProcessHandle::destroyForcibly);
    Patience.await(
        "process " + pid + " to end",
        GRACE,
        () -> !isRunning() && children.stream().allMatch(c -> startOf(c.pid()).isEmpty()));
  }

  private static Optional<String> startOf(long pid) {
    if (Files.isDirectory(PROC.resolve("self"))) {
      return startOnLinux(pid);
    }
    return ProcessHandle.of(pid).flatMap(p -> p.info().startInstant()).map(Object::toString);
  }

  // Java's own answer moves when the clock is set, and counts a zombie as alive. See proc(5).
  private static Optional<String> startOnLinux(long pid) {
    try {
      String stat = Files.readString(PROC.resolve(pid + "/stat"));
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      if (fields[0].equals("Z") && !hasOtherThreads(fields)) {
        return Optional.empty();
      }
      String boot = Files.readString(PROC.resolve("sys/kernel/random/boot_id")).strip();
      return Optional.of(boot + "+" + fields[START_TIME_AFTER_NAME]);
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  // The first thread can end before the others have let go of the port.
  private static boolean hasOtherThreads(String[] fields) {
    return Integer.parseInt(fields[THREADS_AFTER_NAME]) > 1;
  }
}
