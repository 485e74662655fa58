package org.baseline.documents;

import java.util.List;

/**
 * A file, as it was written.
 *
 * @param notes what the syntax could not hold, and what EN 16931 would ask for beyond it
 */
public record Writing(Syntax syntax, byte[] bytes, List<String> notes) {}
