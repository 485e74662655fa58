package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.data.analysis.KeyChoice;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.read.DataFile;
import org.baseline.data.records.Grouping;
import org.baseline.data.records.Records;
import org.baseline.mapping.DataMappings;

/** Makes records of files, in the same way for an import and for its preview. */
@ApplicationScoped
class Assembler {
  record Assembly(
      List<DataFile> files, Records records, List<String> foreignKeys, List<String> notes) {}

  @Inject DataMappings mappings;

  Assembly assemble(
      UUID organizationId,
      List<DataFile> files,
      DataMapping given,
      List<String> groupBy,
      Target target,
      ImportMode mode,
      Scratch scratch) {
    var notes = new ArrayList<String>();
    DataMapping mapping = keyed(organizationId, files, given, target, mode, notes::add);
    List<String> foreignKeys = mappings.mapper(organizationId, mapping).foreignKeys();
    // Where a type has a history, rows with the same key are the entity at different times.
    Grouping grouping =
        target.keepsHistory() && groupBy.isEmpty()
            ? new Grouping(mapping, List.of(), List.of())
            : Grouping.of(files, mapping, groupBy, foreignKeys, target.keys());
    RowMapper mapper = mappings.mapper(organizationId, grouping.mapping());
    notes.addAll(grouping.notes());
    return new Assembly(
        files,
        new Records(files, grouping.mapping(), mapper, grouping.columns(), scratch.folder()),
        foreignKeys,
        notes);
  }

  /** The mapping with the type's earlier key, if it has none of its own. */
  private DataMapping keyed(
      UUID organizationId,
      List<DataFile> files,
      DataMapping mapping,
      Target target,
      ImportMode mode,
      Consumer<String> notes) {
    Target.Entities entities = target.entities();
    if (entities == null
        || !EntityKeys.areWanting(
            mapping, mappings.mapper(organizationId, mapping).foreignKeys(), mode)) {
      return mapping;
    }
    Optional<DataMapping> keyed = KeyChoice.marking(mapping, entities.key());
    if (keyed.isPresent()) {
      notes.accept(EntityKeys.remembered(entities.key()));
    } else if (files.stream().allMatch(DataFile::isExport)) {
      notes.accept(
          "rows that were exported from this type go back to their entities, by their Bruce/ID");
    } else {
      notes.accept(EntityKeys.warning(entities.exist()) + EntityKeys.advice(files));
    }
    return keyed.orElse(mapping);
  }
}
