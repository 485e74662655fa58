package org.baseline.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.mapping.types.CodeEntry;
import org.baseline.mapping.types.ValueTable;
import org.baseline.mapping.types.Worksheet;

/** Keeps each user's unsaved lines. Nobody else sees them, and no Lookup reads them. */
@ApplicationScoped
@Transactional
public class Drafts {
  @Inject ValueMappingRepository mappings;
  @Inject ValueSheetRepository sheets;
  @Inject MappingTypes types;

  ValueTable table(UserSheet userSheet) {
    ValueMapping mapping = mappings.get(userSheet.organizationId(), userSheet.valueMappingId());
    return new ValueTable(
        types.codebookOf(mapping).open(userSheet.parameters()),
        linesOf(sheets.saved(mapping, userSheet.parameters())),
        linesOf(sheets.draft(mapping, userSheet.parameters(), userSheet.userId())));
  }

  Map<String, List<CodeEntry>> choices(UserSheet userSheet, MappingLine line) {
    Worksheet rules =
        types
            .codebookOf(mappings.get(userSheet.organizationId(), userSheet.valueMappingId()))
            .open(userSheet.parameters());
    ValidationError.refuseAny(rules.unknownIn(line).stream().toList());
    return rules.choices(line);
  }

  /** Puts lines in the draft, each in place of any for its code, and returns their rows. */
  List<ValueTable.ValueRow> edit(UserSheet userSheet, List<MappingLine> edits) {
    ValueMapping mapping = mappings.lock(userSheet.organizationId(), userSheet.valueMappingId());
    Worksheet rules = types.codebookOf(mapping).open(userSheet.parameters());
    ValidationError.refuseAny(
        edits.stream().flatMap(line -> rules.unknownIn(line).stream()).toList());

    Map<String, MappingLine> saved = linesOf(sheets.saved(mapping, userSheet.parameters()));
    ValueSheet sheet =
        sheets
            .draft(mapping, userSheet.parameters(), userSheet.userId())
            .orElseGet(
                () ->
                    sheets.add(
                        new ValueSheet(mapping, userSheet.parameters(), userSheet.userId())));
    Map<String, MappingLine> draft = sheet.lines();
    edits.stream().map(rules::complete).forEach(line -> draft.put(line.code(), line));
    draft
        .values()
        .removeIf(
            line ->
                line.equals(saved.getOrDefault(line.code(), MappingLine.unmapped(line.code()))));
    sheets.rewrite(sheet, draft.values());

    var table = new ValueTable(rules, saved, draft);
    return edits.stream().map(line -> table.row(line.code())).toList();
  }

  void discard(UserSheet userSheet) {
    ValueMapping mapping = mappings.lock(userSheet.organizationId(), userSheet.valueMappingId());
    ValidationError.refuseAny(types.codebookOf(mapping).validate(userSheet.parameters()));
    sheets.draft(mapping, userSheet.parameters(), userSheet.userId()).ifPresent(sheets::remove);
  }

  private static Map<String, MappingLine> linesOf(Optional<ValueSheet> sheet) {
    return sheet.map(ValueSheet::lines).orElse(Map.of());
  }
}
