package org.baseline.zk.curve;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.BitSet;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/**
 * The generator times every byte at every place of a scalar. A multiplication is then a sum of 32
 * entries with no doubling (Brickell, Gordon, McCurley and Wilson, 1992).
 */
final class GeneratorTable {
  private static final int DIGITS = 255;
  private static final int SCALARS_PER_TASK = 256;

  private final Curve curve;
  private final MemorySegment entries;

  GeneratorTable(Curve curve) {
    this.curve = curve;
    entries = Blst.allocate(Arena.ofAuto(), (long) Fr.BYTES * DIGITS * curve.affineBytes);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment row = Blst.allocate(arena, (long) DIGITS * curve.jacobianBytes);
      MemorySegment unit = curve.toJacobian(arena, curve.generator());
      long rowBytes = (long) DIGITS * curve.affineBytes;
      for (int place = 0; place < Fr.BYTES; place++) {
        jacobian(row, 0).copyFrom(unit);
        for (int digit = 1; digit < DIGITS; digit++) {
          curve.add(jacobian(row, digit), jacobian(row, digit - 1), unit);
        }
        curve.allToAffine(arena, entries.asSlice(place * rowBytes, rowBytes), row);
        curve.add(unit, unit, jacobian(row, DIGITS - 1));
      }
    }
  }

  /** Writes the generator times each scalar, as affine points. */
  void multiply(FrVector scalars, MemorySegment out) {
    Workers.forEach(
        Math.ceilDiv(scalars.size(), SCALARS_PER_TASK),
        task -> {
          int from = task * SCALARS_PER_TASK;
          int to = Math.min(from + SCALARS_PER_TASK, scalars.size());
          FrVector some = scalars.slice(from, to);
          long[] limbs = some.toPlainLimbs();
          long width = curve.affineBytes;
          multiply(limbs, to - from, out.asSlice(from * width, (to - from) * width));
          // In a set-up the scalars are its secrets.
          some.wipe();
          Arrays.fill(limbs, 0);
        });
  }

  private void multiply(long[] limbs, int count, MemorySegment out) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment products = Blst.allocate(arena, (long) count * curve.jacobianBytes);
      MemorySegment addresses = arena.allocate(JAVA_LONG, Fr.BYTES);
      MemorySegment generator = curve.toJacobian(arena, curve.generator());
      BitSet zeros = new BitSet();
      for (int index = 0; index < count; index++) {
        int terms = listEntries(limbs, index, addresses);
        if (terms > 0) {
          curve.sum(jacobian(products, index), addresses, terms);
        } else {
          // Infinity would spoil the shared inversion, so the generator holds its place.
          jacobian(products, index).copyFrom(generator);
          zeros.set(index);
        }
      }
      addresses.fill((byte) 0);
      curve.allToAffine(arena, out, products);
      long width = curve.affineBytes;
      zeros.stream().forEach(index -> out.asSlice(index * width, width).fill((byte) 0));
    } finally {
      Reference.reachabilityFence(entries);
    }
  }

  private int listEntries(long[] limbs, int index, MemorySegment addresses) {
    int terms = 0;
    for (int place = 0; place < Fr.BYTES; place++) {
      long word = limbs[(index * Fr.BYTES + place) / Long.BYTES];
      long digit = (word >>> (place % Long.BYTES * Byte.SIZE)) & 0xff;
      if (digit != 0) {
        long entry = (long) place * DIGITS + digit - 1;
        addresses.setAtIndex(JAVA_LONG, terms++, entries.address() + entry * curve.affineBytes);
      }
    }
    return terms;
  }

  private MemorySegment jacobian(MemorySegment points, int index) {
    return points.asSlice((long) index * curve.jacobianBytes, curve.jacobianBytes);
  }
}
