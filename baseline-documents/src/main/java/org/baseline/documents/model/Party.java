package org.baseline.documents.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A seller (BG-4), a buyer (BG-7), a payee (BG-10) or a tax representative (BG-11).
 *
 * @param endpoint its electronic address, such as a Peppol participant's id
 */
public record Party(
    @Nullable String name,
    @Nullable String tradingName,
    List<Identifier> ids,
    @Nullable Identifier legalId,
    @Nullable String legalForm,
    @Nullable String vatId,
    @Nullable String taxId,
    @Nullable Identifier endpoint,
    @Nullable PostalAddress address,
    @Nullable Contact contact) {

  /** Whom to ask there. */
  public record Contact(@Nullable String name, @Nullable String phone, @Nullable String email) {}

  /** Every id that the document gives it, the electronic address first. */
  public List<Identifier> identifiers() {
    return Stream.of(
            Stream.ofNullable(endpoint),
            ids.stream(),
            Stream.ofNullable(legalId),
            Stream.ofNullable(vatId).map(id -> new Identifier(id, null)))
        .flatMap(some -> some)
        .toList();
  }
}
