package org.baseline.mapping;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.mapping.types.Codebook;
import org.baseline.mapping.types.InstanceCheck;
import org.baseline.mapping.types.MappingInstance;
import org.baseline.mapping.types.ObsoleteValues;
import org.baseline.mapping.types.Worksheet;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Installs instances of mapping types, and keeps their lists in step with the outside. */
@ApplicationScoped
@Transactional
public class ValueMappings {
  /** What a sync did to the saved lines, or would do. */
  record SyncReport(List<ObsoleteValues> obsolete, int linesRemoved, int linesChanged) {}

  /** The parts of an instance that a sync replaces. A list that is left out stays as it is. */
  record Contents(
      @Nullable String description,
      @Nullable ObjectNode configuration,
      @Nullable ObjectNode values) {
    ObjectNode configurationOr(ObjectNode present) {
      return requireNonNullElse(configuration, present);
    }

    ObjectNode valuesOver(ObjectNode present) {
      return values == null ? present : present.deepCopy().setAll(values);
    }
  }

  @Inject ValueMappingRepository mappings;
  @Inject ValueSheetRepository sheets;
  @Inject MappingTypes types;
  @Inject DataMappings dataMappings;

  List<ValidationError> validate(String type, Contents contents) {
    return InstanceCheck.of(
        types.named(type), contents.configurationOr(empty()), contents.valuesOver(empty()));
  }

  ValueMapping install(UUID organizationId, @Nullable String name, String type, Contents contents) {
    Optional<String> obstacle = types.named(type).controller().validateEnvironment(organizationId);
    if (obstacle.isPresent()) {
      throw Refusal.invalid("type", obstacle.get());
    }
    String free = mappings.freeName(organizationId, "name", name);
    ValidationError.refuseAny(validate(type, contents));
    return mappings.add(
        new ValueMapping(
            organizationId,
            free,
            contents.description(),
            type,
            contents.configurationOr(empty()),
            contents.valuesOver(empty())));
  }

  /** Replaces lists, and takes out of the saved lines and all drafts what rests on lost codes. */
  SyncReport sync(UUID organizationId, String reference, Contents contents, boolean dryRun) {
    ValueMapping mapping = mappings.lockNamed(organizationId, reference);
    Codebook before = types.codebookOf(mapping);
    ObjectNode configuration = contents.configurationOr(mapping.configuration());
    ObjectNode values = contents.valuesOver(mapping.lists());
    ValidationError.refuseAny(InstanceCheck.of(before.type(), configuration, values));
    var after = new Codebook(before.type(), new MappingInstance(configuration, values));

    int removed = 0;
    int changed = 0;
    for (ValueSheet sheet : sheets.all(mapping)) {
      Map<String, MappingLine> lines = sheet.lines();
      List<MappingLine> kept = survivors(after, sheet, lines.values());
      if (!sheet.isDraft()) {
        removed += lines.size() - kept.size();
        changed += (int) kept.stream().filter(line -> !line.equals(lines.get(line.code()))).count();
      }
      if (!dryRun) {
        sheets.rewrite(sheet, kept);
      }
    }
    if (!dryRun) {
      mapping.sync(configuration, values);
      mapping.describe(
          mapping.name(),
          contents.description() == null ? mapping.description() : contents.description());
    }
    return new SyncReport(after.obsoleteSince(before.instance()), removed, changed);
  }

  /** A draft may be unfinished, so it loses only the lines whose codes are gone. */
  private static List<MappingLine> survivors(
      Codebook book, ValueSheet sheet, Collection<MappingLine> lines) {
    if (!book.validate(sheet.parameters()).isEmpty()) {
      return List.of();
    }
    Worksheet rules = book.open(sheet.parameters());
    return sheet.isDraft()
        ? lines.stream().filter(line -> rules.unknownIn(line).isEmpty()).toList()
        : lines.stream().flatMap(line -> rules.carryOver(line).stream()).toList();
  }

  void delete(UUID organizationId, String reference) {
    ValueMapping mapping = mappings.lockNamed(organizationId, reference);
    dataMappings.requireUnused(mapping);
    mappings.remove(mapping);
  }

  UUID idOf(UUID organizationId, String reference) {
    return mappings
        .revisionOf(organizationId, reference)
        .orElseThrow(() -> Refusal.notFound("value mapping", reference))
        .id();
  }

  ValueMapping get(UUID organizationId, String reference) {
    return mappings.named(organizationId, reference);
  }

  Page<ValueMapping> page(UUID organizationId, PageRequest page) {
    return mappings.page(organizationId, page);
  }

  private static ObjectNode empty() {
    return Json.MAPPER.createObjectNode();
  }
}
