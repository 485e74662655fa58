package org.baseline.mapping;

import static java.util.Objects.requireNonNullElseGet;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.HashMap;
import java.util.UUID;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.value.BadValue;
import org.baseline.mapping.ValueMappingRepository.Revision;
import org.baseline.mapping.types.SavedCodes;

/** Opens an organization's value mappings for Lookup functions, reading each revision once. */
@ApplicationScoped
class CodeTables {
  private static final int CACHED_CODES = 250_000;

  @Inject ValueMappingRepository mappings;
  @Inject ValueSheetRepository sheets;
  @Inject MappingTypes types;

  private final Cache<Revision, SavedCodes> cache =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CACHED_CODES)
          .weigher((Revision _, SavedCodes codes) -> 1 + codes.size())
          .build();

  /** All the functions of one data mapping see a value mapping in the same state. */
  CodeLookup of(UUID organizationId) {
    var opened = new HashMap<String, SavedCodes>();
    return request ->
        opened
            .computeIfAbsent(
                request.valueMapping(), reference -> current(organizationId, reference))
            .open(request);
  }

  private SavedCodes current(UUID organizationId, String reference) {
    Revision latest =
        mappings
            .revisionOf(organizationId, reference)
            .orElseThrow(() -> BadValue.of(reference, "is no value mapping"));
    return requireNonNullElseGet(
        cache.getIfPresent(latest), () -> read(mappings.get(organizationId, latest.id())));
  }

  /** The transaction may have read the mapping before, so it is cached under its own revision. */
  private SavedCodes read(ValueMapping mapping) {
    var lines = new HashMap<ParameterValues, Collection<MappingLine>>();
    sheets
        .allSaved(mapping)
        .forEach(sheet -> lines.put(sheet.parameters(), sheet.lines().values()));
    var codes = new SavedCodes(types.codebookOf(mapping), lines);
    cache.put(new Revision(mapping.organizationId(), mapping.id(), mapping.revision()), codes);
    return codes;
  }
}
