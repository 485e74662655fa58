package org.baseline.privacy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.io.InputStream;
import java.util.Optional;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.Artifacts;
import org.baseline.platform.Locks;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;
import org.baseline.platform.Uploads;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.groth16.VerifyingKey;
import org.jspecify.annotations.Nullable;

/** An organization's provers, and the two ways in which it makes its own. */
@ApplicationScoped
class ProverCatalog {
  private static final int LARGEST_ZKEY_MIB = 512;

  @Inject ProverRepository provers;
  @Inject KeyCache keys;
  @Inject ProvingSlots slots;
  @Inject Artifacts artifacts;
  @Inject Jobs jobs;
  @Inject Locks locks;
  @Inject Transactions transactions;

  static void checkSetting(@Observes NodeStarting event) {
    zkeyLimitMib();
  }

  /** Its keys are made in the background. */
  @Transactional
  Prover create(
      UUID organizationId, String identifier, @Nullable String name, @Nullable String description) {
    if (!identifier.equalsIgnoreCase(PreimageHash.IDENTIFIER)) {
      throw Refusal.invalid(
          "identifier",
          "identifier must be preimage_hash; import any other circuit as a .zkey file");
    }
    UUID id = UUID.randomUUID();
    jobs.submit(new LibrarySetup.SetUp(organizationId, id));
    return provers.add(
        new Prover(organizationId, id, Prover.Kind.PREIMAGE_HASH, name, description));
  }

  /** The id follows from the file, so importing it again gives the prover that is there. */
  Prover importZkey(UUID organizationId, InputStream upload, @Nullable String name) {
    return slots.unlessCrowded(
        () -> {
          byte[] file = Uploads.read(upload, ".zkey", zkeyLimitMib());
          UUID id = Sha256.uuid(organizationId, "zkey " + Sha256.hex(file));
          Prover prover = new Prover(organizationId, id, Prover.Kind.ZKEY, name, null);
          VerifyingKey verifyingKey = slots.inTurn(() -> check(file));
          return transactions.inNewTransaction(() -> keep(prover, file, verifyingKey));
        });
  }

  Prover get(UUID organizationId, UUID id) {
    return provers.get(organizationId, id);
  }

  Page<Prover> list(UUID organizationId, PageRequest page) {
    return provers.page(organizationId, page);
  }

  Optional<VerifyingKey> verifyingKey(Prover prover) {
    return Optional.of(prover).filter(Prover::isProvisioned).map(keys::verifyingKey);
  }

  private Prover keep(Prover prover, byte[] file, VerifyingKey verifyingKey) {
    locks.acquire("import of prover " + prover.id());
    return provers
        .find(prover.organizationId(), prover.id())
        .orElseGet(
            () -> {
              prover.provision(
                  artifacts.store(prover.organizationId(), file), verifyingKey.toBytes());
              return provers.add(prover);
            });
  }

  private static VerifyingKey check(byte[] file) {
    return Fields.read("zkey", () -> Zkey.fromBytes(file)).key().verifyingKey();
  }

  private static int zkeyLimitMib() {
    int limit = Setting.PROVER_MAX_ZKEY_MIB.positive();
    if (limit > LARGEST_ZKEY_MIB) {
      throw Setting.PROVER_MAX_ZKEY_MIB.wrong("must be at most " + LARGEST_ZKEY_MIB);
    }
    return limit;
  }
}
