package org.baseline.ceremony;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Locks;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.registry.Workgroup;
import org.baseline.zk.ceremony.LagrangeBasis;
import org.baseline.zk.ceremony.PhaseOne;

/** Makes Lagrange bases and keeps them, so that neither a restart nor a deployment repeats one. */
@ApplicationScoped
class Bases {
  /** The sizes of ordinary steps. Larger ones take minutes, and are made when first needed. */
  private static final List<Integer> USUAL_SIZES = List.of(1 << 10, 1 << 11, 1 << 12, 1 << 13);

  @Inject PreparedBasisRepository prepared;
  @Inject KeyFiles files;
  @Inject Locks locks;
  @Inject Transactions transactions;

  void prepare(Workgroup workgroup, PhaseOne phaseOne) {
    USUAL_SIZES.stream()
        .filter(size -> size <= phaseOne.powers().size())
        .forEach(size -> get(workgroup, phaseOne, size));
  }

  LagrangeBasis get(Workgroup workgroup, PhaseOne phaseOne, int size) {
    UUID organizationId = workgroup.organizationId();
    UUID id = Sha256.uuid(organizationId, "basis " + size + " of " + phaseOne.transcript().hash());
    return transactions
        .inNewTransaction(() -> prepared.find(organizationId, id))
        .map(kept -> files.read(organizationId, kept.artifact(), LagrangeBasis::read))
        .orElseGet(() -> keep(workgroup, id, LagrangeBasis.of(phaseOne.powers(), size)));
  }

  private LagrangeBasis keep(Workgroup workgroup, UUID id, LagrangeBasis basis) {
    UUID organizationId = workgroup.organizationId();
    String name = files.store(workgroup, null, basis::writeTo);
    transactions.inNewTransaction(
        () -> {
          locks.acquire("basis " + id);
          if (prepared.find(organizationId, id).isEmpty()) {
            prepared.add(new PreparedBasis(organizationId, id, name));
          }
        });
    return basis;
  }
}
