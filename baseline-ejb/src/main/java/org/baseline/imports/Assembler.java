package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.read.DataFile;
import org.baseline.data.records.Grouping;
import org.baseline.data.records.Records;
import org.baseline.mapping.DataMappings;

/** Makes records of files, in the same way for an import and for its preview. */
@ApplicationScoped
class Assembler {
  record Assembly(Records records, List<String> foreignKeys, List<String> notes) {}

  @Inject DataMappings mappings;

  Assembly assemble(
      UUID organizationId,
      List<DataFile> files,
      DataMapping mapping,
      List<String> groupBy,
      Target target,
      Scratch scratch) {
    List<String> foreignKeys = mappings.mapper(organizationId, mapping).foreignKeys();
    // Where a type has a history, rows with the same key are the entity at different times.
    Grouping grouping =
        target.keepsHistory() && groupBy.isEmpty()
            ? new Grouping(mapping, List.of(), List.of())
            : Grouping.of(files, mapping, groupBy, foreignKeys, target.keys());
    RowMapper mapper = mappings.mapper(organizationId, grouping.mapping());
    return new Assembly(
        new Records(files, grouping.mapping(), mapper, grouping.columns(), scratch.folder()),
        foreignKeys,
        grouping.notes());
  }
}
