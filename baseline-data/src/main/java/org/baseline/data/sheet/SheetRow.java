package org.baseline.data.sheet;

import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * A row of a sheet.
 *
 * @param number counted from 1, as the spreadsheet shows it
 * @param cells numbers, and text for all else: dates in ISO 8601, errors as they are shown, and the
 *     empty text for an empty cell
 */
public record SheetRow(long number, List<JsonNode> cells, Set<Trait> traits) {
  /** Stands for the result of a formula that was saved without one. */
  public static final String UNCALCULATED = "#UNCALCULATED!";

  /** What the sheet declares about a row. */
  public enum Trait {
    HIDDEN,
    /** It is a table's row of totals, or has a formula that adds up its own column. */
    TOTAL,
    /** Some cell has its value from a row above, with which it is merged. */
    MERGED
  }
}
