package org.baseline.privacy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.function.Function;
import org.baseline.messaging.Artifacts;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Setting;
import org.baseline.platform.Sha256;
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

  private record Name(Class<?> type, String hash) {}

  private record Entry(Object key, long bytes) {}

  @Inject Artifacts artifacts;

  private Cache<Name, Entry> entries;

  @PostConstruct
  void create() {
    entries =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight((long) Setting.PROVER_KEY_CACHE_MIB.positive() * KIB)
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
    return load(prover, ProvingKey.class, ProvingKey::fromBytes);
  }

  Zkey zkey(Prover prover) {
    return load(prover, Zkey.class, Zkey::fromBytes);
  }

  /** A proving key takes about as much memory as its file does. */
  private <K> K load(Prover prover, Class<K> type, Function<byte[], K> parser) {
    Entry entry =
        entries.get(
            new Name(type, prover.provingKeyArtifact()),
            name -> {
              byte[] bytes =
                  artifacts
                      .read(prover.organizationId(), name.hash)
                      .orElseThrow(() -> new IllegalStateException("lost artifact " + name.hash));
              return new Entry(parser.apply(bytes), bytes.length);
            });
    return type.cast(entry.key);
  }
}
