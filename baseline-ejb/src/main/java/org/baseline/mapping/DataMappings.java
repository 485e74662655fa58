package org.baseline.mapping;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.InvalidMapping;
import org.baseline.data.mapping.RowMapper;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Stores an organization's data mappings, and hands them out ready to run. */
@ApplicationScoped
@Transactional
public class DataMappings {
  private static final int CACHED_CHARACTERS = 8 << 20;

  @Inject DataMappingRepository stored;
  @Inject CodeTables codeTables;
  @Inject Locks locks;
  @Inject Event<DataMappingRemoving> removing;

  /** By the text of the definition, so an entry is never stale. */
  private final Cache<String, CompiledMapping> compiled =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CACHED_CHARACTERS)
          .weigher((String definition, CompiledMapping _) -> definition.length())
          .build();

  /** A stored mapping, by id or name, with its value mappings as they are now. */
  public RowMapper mapper(UUID organizationId, String reference) {
    return mapper(organizationId, reference, "DataMapping.ID");
  }

  /** The field is the one that a refusal blames if there is no such mapping. */
  public RowMapper mapper(UUID organizationId, String reference, String field) {
    return bind(organizationId, referredTo(organizationId, reference, field).definition());
  }

  /** A mapping that is not stored. A refusal names its flaws under the field DataMapping. */
  public RowMapper mapper(UUID organizationId, DataMapping mapping) {
    return bind(organizationId, Json.write(mapping));
  }

  public DataMapping definition(UUID organizationId, String reference) {
    return read(referredTo(organizationId, reference, "DataMapping.ID").definition());
  }

  /** The id of a mapping, which cannot be deleted before the caller's transaction ends. */
  public UUID hold(UUID organizationId, String reference, String field) {
    takeTurn(organizationId);
    return referredTo(organizationId, reference, field).id();
  }

  StoredDataMapping create(
      UUID organizationId,
      @Nullable String name,
      @Nullable String description,
      DataMapping mapping) {
    takeTurn(organizationId);
    String free = stored.freeName(organizationId, "Name", name);
    return stored.add(
        new StoredDataMapping(organizationId, free, description, checked(organizationId, mapping)));
  }

  /** What is not given stays. */
  StoredDataMapping change(
      UUID organizationId,
      String reference,
      @Nullable String name,
      @Nullable String description,
      @Nullable DataMapping mapping) {
    takeTurn(organizationId);
    StoredDataMapping present = stored.named(organizationId, reference);
    String newName =
        name == null || name.strip().equals(present.name())
            ? present.name()
            : stored.freeName(organizationId, "Name", name);
    if (mapping != null) {
      present.redefine(checked(organizationId, mapping));
    }
    present.describe(newName, description == null ? present.description() : description);
    return present;
  }

  void delete(UUID organizationId, String reference) {
    takeTurn(organizationId);
    StoredDataMapping mapping = stored.named(organizationId, reference);
    removing.fire(new DataMappingRemoving(organizationId, mapping.id()));
    stored.remove(mapping);
  }

  StoredDataMapping get(UUID organizationId, String reference) {
    return stored.named(organizationId, reference);
  }

  Page<StoredDataMapping> page(UUID organizationId, PageRequest page) {
    return stored.page(organizationId, page);
  }

  /** Refuses if a data mapping looks codes up in it, and keeps it so until the transaction ends. */
  void requireUnused(ValueMapping codes) {
    takeTurn(codes.organizationId());
    for (StoredDataMapping mapping : stored.all(codes.organizationId())) {
      if (compile(mapping.definition()).valueMappings().stream()
          .anyMatch(
              used -> used.equals(codes.name()) || used.equalsIgnoreCase(codes.id().toString()))) {
        throw Refusal.conflict(
            "data mapping " + mapping.name() + " looks codes up in " + codes.name());
      }
    }
  }

  static DataMapping read(String definition) {
    return DataMapping.read(Json.tree(definition));
  }

  private StoredDataMapping referredTo(UUID organizationId, String reference, String field) {
    return stored
        .lookUp(organizationId, reference)
        .orElseThrow(() -> Refusal.invalid(field, "there is no data mapping " + reference));
  }

  private String checked(UUID organizationId, DataMapping mapping) {
    String definition = Json.write(mapping);
    bind(organizationId, definition);
    return definition;
  }

  private RowMapper bind(UUID organizationId, String definition) {
    try {
      return compile(definition).bind(codeTables.of(organizationId));
    } catch (InvalidMapping e) {
      throw new Refusal(
          ErrorCode.INVALID,
          e.flaws().stream()
              .map(
                  flaw ->
                      new Refusal.Problem(
                          flaw.message(),
                          flaw.field().isEmpty() ? "DataMapping" : "DataMapping." + flaw.field()))
              .toList());
    }
  }

  private CompiledMapping compile(String definition) {
    return compiled.get(definition, text -> CompiledMapping.compile(read(text)));
  }

  /** A mapping must not come to depend on one that is being deleted. */
  private void takeTurn(UUID organizationId) {
    locks.acquire("data mappings " + organizationId);
  }
}
