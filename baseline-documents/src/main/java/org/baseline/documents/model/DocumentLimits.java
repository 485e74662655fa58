package org.baseline.documents.model;

/** How much of a file from outside is read. A document is held in memory whole. */
public final class DocumentLimits {
  public static final int PDF_BYTES = 50 << 20;

  /** Of XML, EDI or JSON, and of all that is unpacked from a PDF. */
  public static final int TEXT_BYTES = 16 << 20;

  /** XML elements and attributes, or the values of EDI segments. */
  public static final int PARTS = 500_000;

  public static final int DEPTH = 64;
  public static final int DOCUMENTS = 1000;

  private DocumentLimits() {}

  public static DocumentFault tooLarge(String what, int bytes) {
    return new DocumentFault(what + " is larger than " + (bytes >> 20) + " MiB");
  }

  public static void requireFewParts(int parts) {
    if (parts > PARTS) {
      throw new DocumentFault("the file has more than " + PARTS + " elements");
    }
  }
}
