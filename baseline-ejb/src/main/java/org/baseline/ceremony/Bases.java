package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.messaging.Artifacts;
import org.baseline.platform.Locks;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;
import org.baseline.zk.ceremony.LagrangeBasis;
import org.baseline.zk.ceremony.PhaseOne;

/** Makes Lagrange bases and keeps them, so that neither a restart nor a deployment repeats one. */
@ApplicationScoped
class Bases {
  /** The sizes of ordinary steps. Larger ones take minutes, and are made when first needed. */
  private static final List<Integer> USUAL_SIZES = List.of(1 << 10, 1 << 11, 1 << 12, 1 << 13);

  @Inject PreparedBasisRepository prepared;
  @Inject Artifacts artifacts;
  @Inject Locks locks;
  @Inject Transactions transactions;

  void prepare(UUID organizationId, PhaseOne phaseOne) {
    USUAL_SIZES.stream()
        .filter(size -> size <= phaseOne.powers().size())
        .forEach(size -> get(organizationId, phaseOne, size));
  }

  LagrangeBasis get(UUID organizationId, PhaseOne phaseOne, int size) {
    UUID id = Sha256.uuid(organizationId, "basis " + size + " of " + phaseOne.transcript().hash());
    return transactions
        .inNewTransaction(
            () ->
                prepared
                    .find(organizationId, id)
                    .flatMap(kept -> artifacts.read(organizationId, kept.artifact())))
        .map(LagrangeBasis::fromBytes)
        .orElseGet(() -> keep(organizationId, id, LagrangeBasis.of(phaseOne.powers(), size)));
  }

  private LagrangeBasis keep(UUID organizationId, UUID id, LagrangeBasis basis) {
    transactions.inNewTransaction(
        () -> {
          locks.acquire("basis " + id);
          if (prepared.find(organizationId, id).isEmpty()) {
            prepared.add(
                new PreparedBasis(
                    organizationId, id, artifacts.store(organizationId, basis.toBytes())));
          }
        });
    return basis;
  }
}
