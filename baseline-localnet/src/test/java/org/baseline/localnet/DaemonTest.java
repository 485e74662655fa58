package org.baseline.localnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DaemonTest {
  // It runs until its input is closed.
  private final Process process = new ProcessBuilder("cat").start();

  DaemonTest() throws IOException {}

  @AfterEach
  void end() {
    process.destroyForcibly();
  }

  @Test
  void ourOwnProcessIsStopped() throws InterruptedException {
    Daemon daemon = Daemon.of(process.pid(), "TERM");
    assertThat(daemon.isRunning()).isTrue();

    daemon.stop();

    assertThat(daemon.isRunning()).isFalse();
    assertThat(process.waitFor()).isEqualTo(128 + 15);
  }

  @Test
  void strangerThatWasGivenOurOldProcessIdIsLeftAlone() {
    String earlier = Daemon.of(ProcessHandle.current().pid(), "TERM").started();
    var stale = new Daemon(process.pid(), earlier, "TERM");

    stale.stop();
    stale.kill();

    assertThat(stale.isRunning()).isFalse();
    assertThat(process.isAlive()).isTrue();
  }
}
