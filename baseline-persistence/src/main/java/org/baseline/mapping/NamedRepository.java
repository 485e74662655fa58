package org.baseline.mapping;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Selection;
import org.jspecify.annotations.Nullable;

/** Finds things by a reference, which is an id or a name. */
abstract class NamedRepository<T extends Named> extends OwnedRepository<T> {
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** A name stands in the path of a URL, where these would be taken for something else. */
  private static final Pattern UNFIT =
      Pattern.compile("(?s).*[/\\\\;\\p{Cntrl}].*|\\.\\.?|apply|analyze|validate");

  private final String kind;

  NamedRepository(Class<T> type, String kind) {
    super(type, kind);
    this.kind = kind;
  }

  Optional<T> lookUp(UUID organizationId, String reference) {
    return referredTo(organizationId, reference).first();
  }

  T named(UUID organizationId, String reference) {
    return lookUp(organizationId, reference).orElseThrow(() -> Refusal.notFound(kind, reference));
  }

  T lockNamed(UUID organizationId, String reference) {
    return referredTo(organizationId, reference)
        .locked(LockModeType.PESSIMISTIC_WRITE)
        .first()
        .orElseThrow(() -> Refusal.notFound(kind, reference));
  }

  Page<T> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.name").page(page);
  }

  List<T> all(UUID organizationId) {
    return of(organizationId).orderBy("e.name").list();
  }

  /** Returns the name without the spaces around it, if a new thing may have it. */
  String freeName(UUID organizationId, String field, @Nullable String given) {
    String name = Refusal.required(field, given).strip();
    if (ID.matcher(name).matches() || UNFIT.matcher(name).matches()) {
      throw Refusal.invalid(
          field, field + " must not be a UUID or a route's name, nor hold a slash or a semicolon");
    }
    if (referredTo(organizationId, name).count() > 0) {
      throw new Refusal(
          ErrorCode.CONFLICT,
          List.of(new Refusal.Problem("there is already a " + kind + " " + name, field)));
    }
    return name;
  }

  Selection<T> referredTo(UUID organizationId, String reference) {
    return ID.matcher(reference).matches()
        ? of(organizationId).where("id", UUID.fromString(reference))
        : of(organizationId).where("name", reference);
  }
}
