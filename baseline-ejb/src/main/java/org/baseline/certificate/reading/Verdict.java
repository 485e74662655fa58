package org.baseline.certificate.reading;

import java.util.List;

/**
 * What a check makes of a file in which nothing is wrong.
 *
 * @param isConfirmed false if something is lacking, outdated or in doubt
 * @param lines the report, with the verdict first; each is safe to print
 */
public record Verdict(boolean isConfirmed, List<String> lines) {}
