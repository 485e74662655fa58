package org.baseline.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.Jobs;
import org.baseline.mapping.types.Codebook;
import org.baseline.mapping.types.Worksheet;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Saves lines in the background: all of a save or none, and saves in the order of asking. */
@ApplicationScoped
@Transactional
public class Saves implements JobHandler<SaveLines> {
  @Inject ValueMappingRepository mappings;
  @Inject ValueSheetRepository sheets;
  @Inject ValueSaveRepository saves;
  @Inject MappingTypes types;
  @Inject Jobs jobs;

  /** Without lines, it saves the user's draft as it is now. */
  ValueSave submit(UserSheet userSheet, @Nullable List<MappingLine> given) {
    ValueMapping mapping = mappings.lock(userSheet.organizationId(), userSheet.valueMappingId());
    ValidationError.refuseAny(types.codebookOf(mapping).validate(userSheet.parameters()));
    List<MappingLine> lines =
        given != null
            ? given
            : sheets.draft(mapping, userSheet.parameters(), userSheet.userId()).stream()
                .flatMap(draft -> draft.lines().values().stream())
                .toList();
    if (lines.isEmpty()) {
      throw Refusal.invalid("lines", "there is nothing to save: give lines, or make a draft");
    }
    jobs.submit(new SaveLines(mapping.organizationId(), mapping.id()));
    return saves.add(new ValueSave(mapping, userSheet.parameters(), userSheet.userId(), lines));
  }

  ValueSave get(UUID organizationId, String valueMapping, UUID id) {
    return saves.in(mappings.named(organizationId, valueMapping), id);
  }

  Page<ValueSave> page(UUID organizationId, String valueMapping, PageRequest page) {
    return saves.newestFirst(mappings.named(organizationId, valueMapping), page);
  }

  /** Jobs may overtake each other, so each does all that is queued. */
  @Override
  public void handle(SaveLines job) {
    mappings
        .findLocked(job.organizationId(), job.valueMappingId())
        .ifPresent(
            mapping -> {
              Codebook book = types.codebookOf(mapping);
              saves.queued(mapping).forEach(save -> judge(mapping, book, save));
            });
  }

  /** Against the lists as they are now, since a sync may have come between. */
  private void judge(ValueMapping mapping, Codebook book, ValueSave save) {
    List<ValidationError> errors = book.validate(save.parameters());
    if (errors.isEmpty()) {
      Worksheet rules = book.open(save.parameters());
      List<MappingLine> lines = save.lines().stream().map(rules::complete).toList();
      errors = lines.stream().flatMap(line -> rules.validate(line).stream()).toList();
      if (errors.isEmpty()) {
        putInForce(mapping, save, lines);
        return;
      }
    }
    save.refuse(errors);
  }

  private void putInForce(ValueMapping mapping, ValueSave save, List<MappingLine> lines) {
    ValueSheet sheet =
        sheets
            .saved(mapping, save.parameters())
            .orElseGet(() -> sheets.add(new ValueSheet(mapping, save.parameters(), null)));
    Map<String, MappingLine> saved = sheet.lines();
    lines.forEach(line -> saved.put(line.code(), line));
    saved.values().removeIf(MappingLine::mapsNothing);
    sheets.rewrite(sheet, saved.values());

    // What the user has changed again since asking stays in the draft.
    sheets
        .draft(mapping, save.parameters(), save.userId())
        .ifPresent(
            draft -> {
              Map<String, MappingLine> unsaved = draft.lines();
              lines.forEach(line -> unsaved.remove(line.code(), line));
              sheets.rewrite(draft, unsaved.values());
            });
    mapping.revise();
    save.succeed();
  }
}
