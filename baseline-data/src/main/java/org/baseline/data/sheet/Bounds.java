package org.baseline.data.sheet;

/**
 * A small workbook can describe a vast sheet. These bound the memory and the time that it takes.
 */
final class Bounds {
  static final long UNPACKED_BYTES = 1L << 30;

  /** For what is held in memory at once: the shared texts, or one row. */
  static final long HELD_BYTES = 64L << 20;

  /** For what is held beside the rows: texts, merged ranges, and cells stored out of order. */
  static final int HELD_ITEMS = 2_000_000;

  static final int SHEETS = 1000;
  static final int COLUMNS = 16_384;
  static final int ROWS = 1 << 24;
  static final long CELLS = 200_000_000;
  static final int ROW_CHARACTERS = 4 << 20;

  private Bounds() {}

  static void requireUnpacked(long bytes, long limit, String what) {
    if (bytes > limit) {
      throw new BadWorkbook(
          "%s unpacks to more than %d MiB; save it as CSV".formatted(what, limit >> 20));
    }
  }

  static void require(long count, long limit, String what) {
    if (count > limit) {
      throw new BadWorkbook(
          "the workbook has more than %d %s; save it as CSV".formatted(limit, what));
    }
  }
}
