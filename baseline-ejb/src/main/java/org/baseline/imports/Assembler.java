package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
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
  @Inject Uploads uploads;

  /** Each note says which file it is about. */
  List<DataFile> open(List<Plan.Source> sources, Scratch scratch, Consumer<String> notes)
      throws IOException {
    var files = new ArrayList<DataFile>();
    for (Plan.Source source : sources) {
      DataFile file = uploads.open(source.upload(), source.options(), scratch);
      files.add(file);
      file.notes().forEach(note -> notes.accept(file.name() + ": " + note));
    }
    return files;
  }

  Assembly assemble(
      UUID organizationId,
      List<DataFile> files,
      DataMapping given,
      List<String> groupBy,
      Target target,
      ImportMode mode,
      Scratch scratch) {
    var notes = new ArrayList<String>();
    List<String> marked = mappings.mapper(organizationId, given).foreignKeys();
    Target.Entities entities = target.entities();
    Optional<DataMapping> keyed =
        entities != null && EntityKeys.areWanting(given, marked, mode)
            ? withEarlierKey(files, given, entities, notes::add)
            : Optional.empty();
    DataMapping mapping = keyed.orElse(given);
    List<String> foreignKeys =
        keyed.map(it -> mappings.mapper(organizationId, it).foreignKeys()).orElse(marked);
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

  /** Says what rows are matched by, or that nothing matches them. */
  private static Optional<DataMapping> withEarlierKey(
      List<DataFile> files, DataMapping mapping, Target.Entities entities, Consumer<String> notes) {
    Optional<DataMapping> keyed = KeyChoice.marking(mapping, entities.key());
    if (keyed.isPresent()) {
      notes.accept(EntityKeys.remembered(entities.key()));
    } else if (files.stream().allMatch(DataFile::isExport)) {
      notes.accept(
          "rows that were exported from this type go back to their entities, by their Bruce/ID");
    } else {
      notes.accept(EntityKeys.warning(entities.exist()) + EntityKeys.advice(files));
    }
    return keyed;
  }
}
