package org.baseline.ceremony;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.List;
import java.util.UUID;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.OnDemand;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.r1cs.ConstraintSystem;

/**
 * Checks keys against circuits that this node compiles, one at a time. Keys that the node's
 * organizations share are checked once for all of them.
 */
@ApplicationScoped
public class KeyAuditor {
  @Inject KeyFiles files;
  @Inject CircuitSource circuits;
  @Inject SoundKeys sound;

  private final SecureRandom random = new SecureRandom();

  /** Whoever waits may find the work done, and two large audits would not fit in memory. */
  private final Object oneAtATime = new Object();

  /** Not stored, so that a mended node looks again. */
  private final Cache<String, String> faults = Caffeine.newBuilder().maximumSize(100).build();

  /** The keys have arrived. Throws IllegalArgumentException, with the reason, if they are unfit. */
  public void audit(UUID organizationId, KeyClaim claim) {
    if (!KeyFiles.isInParts(claim.powers())) {
      check(organizationId, claim);
      return;
    }
    String digest = claim.digest();
    if (!sound.include(digest)) {
      synchronized (oneAtATime) {
        checkOnce(organizationId, claim, digest);
      }
    }
  }

  /** This node has made the keys, or has added to keys that it had audited. */
  public void vouchFor(KeyClaim claim) {
    if (KeyFiles.isInParts(claim.powers())) {
      sound.add(claim.digest());
    }
  }

  private void checkOnce(UUID organizationId, KeyClaim claim, String digest) {
    String fault = faults.getIfPresent(digest);
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
    if (sound.include(digest)) {
      return;
    }
    try {
      check(organizationId, claim);
    } catch (IllegalArgumentException unfit) {
      faults.put(digest, String.valueOf(unfit.getMessage()));
      throw unfit;
    }
    sound.add(digest);
  }

  private void check(UUID organizationId, KeyClaim claim) {
    List<ConstraintSystem> systems = circuits.compile(claim.source());
    PowersOfTau powers = files.read(organizationId, claim.powers(), PowersOfTau::read);
    List<ProvingKey> keys = provingKeys(organizationId, claim.provingKeys());
    if (claim.transcripts() == null) {
      KeyAudit.check(powers, systems, keys, random);
    } else {
      new TranscriptVerifier(claim.workgroupId())
          .verifyKeys(claim.setupId(), claim.transcripts(), powers, keys, systems);
    }
  }

  List<ProvingKey> provingKeys(UUID organizationId, List<String> names) {
    return new OnDemand<>(
        names.size(), index -> files.read(organizationId, names.get(index), ProvingKey::read));
  }
}
