package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Uploads;
import org.baseline.registry.Workgroups;
import org.baseline.zk.ceremony.PhaseOne;
import org.baseline.zk.circom.PtauFile;

/** Checks an uploaded .ptau file, and begins a phase 1 from it. */
@ApplicationScoped
class PtauImporter {
  /** Holds 2^17 powers, the most that travel whole, which take 72 MiB. */
  private static final int LIMIT_MIB = 80;

  @Inject Workgroups workgroups;
  @Inject StageCalculator calculator;
  @Inject Ceremonies ceremonies;

  /** A file is held in memory several times over. */
  private final Semaphore oneAtATime = new Semaphore(1);

  Ceremonies.Progress importInto(UUID organizationId, UUID workgroupId, InputStream upload) {
    workgroups.get(organizationId, workgroupId);
    if (!oneAtATime.tryAcquire()) {
      throw new Refusal(
          ErrorCode.TOO_MANY_REQUESTS, "another file is being imported; try again shortly");
    }
    try {
      PhaseOne start =
          check(new TranscriptVerifier(workgroupId), Uploads.read(upload, ".ptau", LIMIT_MIB));
      return ceremonies.makePowersFrom(
          organizationId,
          workgroupId,
          Plan.powerOf(start.powers().size()),
          calculator.store(organizationId, start));
    } finally {
      oneAtATime.release();
    }
  }

  private static PhaseOne check(TranscriptVerifier verifier, byte[] file) {
    try {
      PhaseOne start = PhaseOne.from(verifier.purposeOfPowers(), PtauFile.read(file));
      verifier.verifyPowers(start);
      return start;
    } catch (IllegalArgumentException unfit) {
      throw Refusal.invalid("file", String.valueOf(unfit.getMessage()));
    }
  }
}
