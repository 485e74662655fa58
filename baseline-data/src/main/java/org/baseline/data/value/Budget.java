package org.baseline.data.value;

/**
 * The work and memory that one row may take. Both are counted, and before they are used, so a row
 * has the same outcome on a busy machine as on an idle one.
 */
public final class Budget {
  /** No default value or catch clause hides this. */
  public static final class Exhausted extends BadValue {
    public Exhausted(String reason) {
      super(reason);
    }
  }

  public static final long STEPS = 2_000_000;
  public static final long BYTES = 32L << 20;

  private static final int CHARACTERS_PER_STEP = 16;
  private static final int BYTES_PER_ITEM = 64;

  private long steps;
  private long bytes;

  public void spend(long count) {
    steps += count;
    if (steps > STEPS) {
      throw new Exhausted("the time limit of " + STEPS + " steps for one row is used up");
    }
  }

  /** Pays for looking at this many characters. */
  public void scan(long characters) {
    spend(1 + characters / CHARACTERS_PER_STEP);
  }

  /** The time that writing them takes is bounded by the memory that they may have. */
  public void allotText(long characters) {
    allot(characters * Character.BYTES);
    spend(1);
  }

  public void allotItems(long count) {
    allot(count * BYTES_PER_ITEM);
    spend(count);
  }

  public void append(StringBuilder text, String more) {
    allotText(more.length());
    text.append(more);
  }

  private void allot(long count) {
    bytes += count;
    if (bytes > BYTES) {
      throw new Exhausted("the memory limit of " + (BYTES >> 20) + " MiB for one row is used up");
    }
  }

  /** How much of the scarcer resource has gone, from 0 to about 1. */
  public double shareUsed() {
    return Math.min(1, Math.max((double) steps / STEPS, (double) bytes / BYTES));
  }
}
