package org.baseline.validation;

/**
 * A rule that a document breaks.
 *
 * @param rule its id, such as {@code BR-CO-16}
 * @param isFatal false for a warning, which leaves the document valid
 */
public record Finding(String rule, boolean isFatal, String place, String message) {}
