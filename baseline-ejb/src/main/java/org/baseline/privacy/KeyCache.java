package org.baseline.privacy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.concurrent.atomic.AtomicLong;
import org.baseline.messaging.Artifacts;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Setting;
import org.baseline.platform.Sha256;
import org.baseline.privacy.storage.KeyFiles;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;

/**
 * Keys in the form that the arithmetic needs. Loading one checks all its points, which takes longer
 * than a proof. They are known by the hash of their bytes, so an entry is never stale.
 */
@ApplicationScoped
class KeyCache {
  private static final int KIB = 1024;

  /** By then a key's tables would have paid for themselves. */
  private static final int PROOFS_BEFORE_TABLES = 24;

  private record Name(Class<?> type, String hash) {}

  private record Entry(Object key, long bytes, AtomicLong proofs) {
    Entry(Object key, long bytes) {
      this(key, bytes, new AtomicLong());
    }
  }

  @Inject Artifacts artifacts;
  @Inject KeyFiles files;

  private Cache<Name, Entry> entries;
  private long capacity;

  @PostConstruct
  void create() {
    capacity = (long) Setting.PROVER_KEY_CACHE_MIB.positive() * KIB * KIB;
    entries =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(capacity / KIB)
            .weigher((Name _, Entry entry) -> (int) Math.ceilDiv(entry.bytes, KIB))
            .build();
  }

  static void checkSetting(@Observes NodeStarting event) {
    Setting.PROVER_KEY_CACHE_MIB.positive();
  }

  VerifyingKey verifyingKey(Prover prover) {
    byte[] bytes = prover.verifyingKey();
    return (VerifyingKey)
        entries.get(
                new Name(VerifyingKey.class, Sha256.hex(bytes)),
                _ -> new Entry(VerifyingKey.fromBytes(bytes), 4L * bytes.length))
            .key;
  }

  ProvingKey provingKey(Prover prover) {
    return (ProvingKey) load(prover).key;
  }

  /** A key that proves often gets tables, unless they would crowd out the other keys. */
  ProvingKey forProving(Prover prover) {
    Entry entry = load(prover);
    var key = (ProvingKey) entry.key;
    if (entry.proofs.incrementAndGet() == PROOFS_BEFORE_TABLES
        && key.tableBytes() <= Math.min(capacity / 2, room())) {
      var tabulated = new Entry(key.tabulated(), entry.bytes + key.tableBytes(), entry.proofs);
      entries.put(new Name(ProvingKey.class, prover.provingKeyArtifact()), tabulated);
    }
    return key;
  }

  private long room() {
    return capacity - KIB * entries.policy().eviction().orElseThrow().weightedSize().orElseThrow();
  }

  Zkey zkey(Prover prover) {
    return (Zkey)
        entries.get(
                new Name(Zkey.class, prover.provingKeyArtifact()),
                name -> {
                  byte[] bytes =
                      artifacts
                          .read(prover.organizationId(), name.hash)
                          .orElseThrow(
                              () -> new IllegalStateException("lost artifact " + name.hash));
                  return new Entry(Zkey.fromBytes(bytes), bytes.length);
                })
            .key;
  }

  /** A proving key takes about as much memory as its file does. */
  private Entry load(Prover prover) {
    return entries.get(
        new Name(ProvingKey.class, prover.provingKeyArtifact()),
        name ->
            files.read(
                prover.organizationId(),
                name.hash,
                (stream, length) -> new Entry(ProvingKey.read(stream, length), length)));
  }
}
