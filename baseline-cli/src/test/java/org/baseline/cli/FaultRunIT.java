package org.baseline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;

@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock("second network")
class FaultRunIT {
  @Test
  void everyRecordSettlesOnceThroughEachKindOfFault(@TempDir Path scratch) throws IOException {
    try (var run = new Launch(scratch, "bench", "faults", "--executions", "36", "--rounds", "1")) {
      int status = run.awaitExit();

      assertThat(run.output()).contains("36 records and 6 faults", "every root is the contract's");
      assertThat(status).isZero();
    }
  }
}
