package org.baseline.documents.model;

/** A document cannot be read or written, for a reason that its owner can act on. */
public final class DocumentFault extends RuntimeException {
  private final boolean cutShort;

  public DocumentFault(String reason) {
    this(reason, false);
  }

  private DocumentFault(String reason, boolean cutShort) {
    super(reason);
    this.cutShort = cutShort;
  }

  /** The file is sound as far as it goes, so it may still be being written. */
  public static DocumentFault cutShort(String missing) {
    return new DocumentFault("the file is cut short: it ends before " + missing, true);
  }

  public boolean isCutShort() {
    return cutShort;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  public DocumentFault in(String place) {
    return new DocumentFault(place + ": " + reason(), cutShort);
  }
}
