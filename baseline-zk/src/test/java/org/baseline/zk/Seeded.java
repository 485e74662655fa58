package org.baseline.zk;

import java.security.SecureRandom;
import java.util.Random;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/** Randomness that repeats, so that a failure does too. */
public final class Seeded extends SecureRandom {
  private final Random source;

  public Seeded(long seed) {
    source = new Random(seed);
  }

  @Override
  public void nextBytes(byte[] bytes) {
    source.nextBytes(bytes);
  }

  public FrVector vector(int size) {
    return FrVector.of(Stream.generate(() -> Fr.random(this)).limit(size).toList());
  }
}
