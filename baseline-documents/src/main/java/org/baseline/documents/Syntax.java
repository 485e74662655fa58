package org.baseline.documents;

import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.documents.edi.X12;
import org.baseline.documents.model.Kind;

/** The ways to write a document down. */
public enum Syntax {
  JSON("json", "application/json"),
  UBL("xml", "application/xml"),
  CII("xml", "application/xml"),
  EDIFACT("edi", "application/edifact"),
  X12("x12", "application/edi-x12");

  private final String extension;
  private final String mediaType;

  Syntax(String extension, String mediaType) {
    this.extension = extension;
    this.mediaType = mediaType;
  }

  public static Optional<Syntax> named(String name) {
    return Stream.of(values()).filter(syntax -> syntax.name().equalsIgnoreCase(name)).findFirst();
  }

  public String extension() {
    return extension;
  }

  public String mediaType() {
    return mediaType;
  }

  public boolean canWrite(Kind kind) {
    return switch (this) {
      case JSON, UBL -> true;
      case CII -> kind.isBill();
      case EDIFACT, X12 -> kind.isBill() || kind == Kind.ORDER;
    };
  }

  public boolean holdsSeveral() {
    return this != UBL && this != CII;
  }
}
