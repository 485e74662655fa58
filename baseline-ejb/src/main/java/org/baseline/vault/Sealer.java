package org.baseline.vault;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.logging.Logger;
import org.baseline.platform.Entropy;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Locks;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts what the node must keep secret in its database. It seals under a data key that the
 * master key wraps, so a new master key rewrites one row and no other.
 */
@ApplicationScoped
public class Sealer {
  /** The priority of the start-up observer that unwraps the data key; it runs before all others. */
  public static final int UNSEALING = 100;

  private static final Logger LOG = Logger.getLogger(Sealer.class.getName());
  private static final String WRAPPING = "data key";

  @Inject DataKeyRepository dataKeys;
  @Inject Locks locks;
  @Inject Transactions transactions;

  private volatile @Nullable SealingKey dataKey;

  /** The purpose is authenticated: name the owner in it, and the bytes open for no one else. */
  public byte[] seal(byte[] clear, String purpose) {
    return dataKey().seal(clear, purpose);
  }

  public byte[] open(byte[] sealed, String purpose) {
    return dataKey()
        .open(sealed, purpose)
        .orElseThrow(() -> new IllegalStateException("the sealed " + purpose + " is damaged"));
  }

  /** For bytes that have been in a client's hands. */
  public Optional<byte[]> tryOpen(byte[] sealed, String purpose) {
    return dataKey().open(sealed, purpose);
  }

  boolean isMasterKey(SealingKey candidate) {
    return dataKeys.current().flatMap(key -> candidate.open(key.wrapped(), WRAPPING)).isPresent();
  }

  void unseal(@Observes @Priority(UNSEALING) NodeStarting event) {
    SealingKey master = configured(Setting.MASTER_KEY);
    dataKey = new SealingKey(transactions.inNewTransaction(() -> unwrapOrCreate(master)));
  }

  private byte[] unwrapOrCreate(SealingKey master) {
    locks.acquire(WRAPPING);
    DataKey stored = dataKeys.current().orElse(null);
    if (stored == null) {
      byte[] fresh = Entropy.bytes(Aead.KEY_LENGTH);
      dataKeys.add(new DataKey(master.seal(fresh, WRAPPING)));
      return fresh;
    }
    return master.open(stored.wrapped(), WRAPPING).orElseGet(() -> rotate(stored, master));
  }

  private static byte[] rotate(DataKey stored, SealingKey master) {
    Setting previous = Setting.PREVIOUS_MASTER_KEY;
    byte[] clear =
        previous
            .optional()
            .flatMap(_ -> configured(previous).open(stored.wrapped(), WRAPPING))
            .orElseThrow(
                () ->
                    Setting.MASTER_KEY.wrong(
                        "is not the key that this database is sealed with; to change keys, give"
                            + " the old one as "
                            + previous.variable()));
    stored.rewrap(master.seal(clear, WRAPPING));
    LOG.info(() -> "The master key was rotated; " + previous.variable() + " can be removed");
    return clear;
  }

  private static SealingKey configured(Setting setting) {
    return setting.as("64 hexadecimal digits, as from `openssl rand -hex 32`", SealingKey::fromHex);
  }

  private SealingKey dataKey() {
    SealingKey key = dataKey;
    if (key == null) {
      throw new Refusal(ErrorCode.UNAVAILABLE, "the node is starting");
    }
    return key;
  }
}
