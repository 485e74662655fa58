package org.baseline.zk.record;

/**
 * A file as a record names it.
 *
 * @param field its path in the record, such as {@code lines[2].drawing}
 * @param sha256 in lower-case hexadecimal
 */
public record FileReference(String field, String name, String mediaType, long size, String sha256) {
  public static final long MAX_SIZE = 50L << 20;
}
