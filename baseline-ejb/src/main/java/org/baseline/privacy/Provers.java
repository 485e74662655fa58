package org.baseline.privacy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;

/** The provers of deployed worksteps, as workflows use them. */
@ApplicationScoped
public class Provers {
  private static final SecureRandom RANDOM = new SecureRandom();

  @Inject ProverRepository provers;
  @Inject KeyCache keys;
  @Inject ProvingSlots slots;
  @Inject ProvingTime provingTime;

  /** By organization and id. A workstep's keys never change, and each proof would ask for them. */
  private final Cache<List<UUID>, Prover> proving = Caffeine.newBuilder().maximumSize(1000).build();

  /** Lists a step as a prover, unless it is listed. The caller has audited the keys. */
  @Transactional
  public void registerWorkstep(
      UUID organizationId,
      UUID proverId,
      String name,
      String provingKeyArtifact,
      VerifyingKey verifyingKey) {
    if (provers.find(organizationId, proverId).isEmpty()) {
      Prover prover = new Prover(organizationId, proverId, Prover.Kind.WORKSTEP, name, null);
      prover.provision(provingKeyArtifact, verifyingKey.toBytes());
      provers.add(prover);
    }
  }

  /** Removes the prover and its notes, if it is there. */
  @Transactional
  public void remove(UUID organizationId, UUID proverId) {
    provers.findLocked(organizationId, proverId).ifPresent(provers::remove);
  }

  public VerifyingKey verifyingKey(UUID organizationId, UUID proverId) {
    return keys.verifyingKey(provers.get(organizationId, proverId));
  }

  public ProvingKey provingKey(UUID organizationId, UUID proverId) {
    return keys.provingKey(provers.get(organizationId, proverId));
  }

  /** For a request's work with keys of its own. It waits as a proof does, unless too many do. */
  public <T> T inTurn(Supplier<T> work) {
    return slots.inTurnUnlessCrowded(work);
  }

  /**
   * Waits for its turn, so call it outside a transaction. A witness that breaks a constraint is an
   * IllegalArgumentException.
   */
  public Proof prove(UUID organizationId, UUID proverId, ConstraintSystem system, Witness witness) {
    Prover prover =
        proving.get(List.of(organizationId, proverId), _ -> provers.get(organizationId, proverId));
    return slots.inTurn(
        () -> provingTime.time(() -> keys.forProving(prover).prove(system, witness, RANDOM)));
  }
}
