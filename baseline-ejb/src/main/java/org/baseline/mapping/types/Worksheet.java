package org.baseline.mapping.types;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.mapping.MappingLine;
import org.baseline.mapping.ParameterValues;
import org.baseline.mapping.ValidationError;

/** The rules for the lines of one sheet: which codes it has rows for, and what they may map to. */
public final class Worksheet {
  private final Codebook book;
  private final MappingInstance instance;
  private final List<TargetController> targets;
  private final Map<String, CodeEntry> sources = new LinkedHashMap<>();

  Worksheet(Codebook book, ParameterValues parameters) {
    this.book = book;
    this.instance = book.instance();
    this.targets = book.type().targets();
    book.type()
        .source()
        .availableValues(instance, parameters)
        .forEach(entry -> sources.put(entry.code(), entry));
  }

  Codebook book() {
    return book;
  }

  Collection<CodeEntry> sources() {
    return sources.values();
  }

  CodeEntry sourceOf(MappingLine line) {
    return requireNonNull(sources.get(line.code()));
  }

  /** Fills in the targets that follow from those which the line has. */
  public MappingLine complete(MappingLine line) {
    MappingLine completed = line;
    for (TargetController target : targets) {
      if (!line.mapsNothing() && line.target(target.id()).isEmpty()) {
        Optional<String> single = target.singleValue(instance, completed);
        if (single.isPresent()) {
          completed = completed.with(target.id(), single.get());
        }
      }
    }
    return completed;
  }

  /** By target column. */
  public Map<String, List<CodeEntry>> choices(MappingLine line) {
    var choices = new LinkedHashMap<String, List<CodeEntry>>();
    targets.forEach(target -> choices.put(target.id(), target.availableValues(instance, line)));
    return choices;
  }

  /** What not even a draft may hold: a code or a column that does not exist. */
  public Optional<ValidationError> unknownIn(MappingLine line) {
    if (!sources.containsKey(line.code())) {
      return error(line, "code", "unknown_code", "there is no code " + line.code() + " to map");
    }
    List<String> columns = targets.stream().map(TargetController::id).toList();
    for (String column : line.targets().keySet()) {
      if (!columns.contains(column)) {
        return error(
            line,
            column,
            "unknown_target",
            "there is no target %s; there are %s".formatted(column, columns));
      }
    }
    for (TargetController target : targets) {
      if (line.target(target.id()).isPresent() && book.chosen(target, line).isEmpty()) {
        return error(line, target, "unknown_code", "is not in the list");
      }
    }
    return Optional.empty();
  }

  /** Why the line may not be saved, if it may not. */
  public Optional<ValidationError> validate(MappingLine line) {
    Optional<ValidationError> unknown = unknownIn(line);
    if (unknown.isPresent() || line.mapsNothing()) {
      return unknown;
    }
    for (TargetController target : targets) {
      if (book.chosen(target, line).filter(entry -> !target.fits(entry, line)).isPresent()) {
        return error(line, target, "mismatch", "does not go with the line's other targets");
      }
    }
    return book.type().controller().validateMapping(instance, line);
  }

  /**
   * What becomes of a saved line once the lists have changed. It follows its main target, as when a
   * code has moved to another category, and is never given a main target that nobody chose.
   */
  public Optional<MappingLine> carryOver(MappingLine line) {
    if (validate(line).isEmpty()) {
      return Optional.of(line);
    }
    return line.target(book.mainTarget())
        .map(code -> complete(MappingLine.unmapped(line.code()).with(book.mainTarget(), code)))
        .filter(followed -> validate(followed).isEmpty());
  }

  private static Optional<ValidationError> error(
      MappingLine line, TargetController target, String reason, String complaint) {
    return error(
        line,
        target.id(),
        reason,
        "%s %s for %s %s"
            .formatted(
                target.id(), line.target(target.id()).orElseThrow(), line.code(), complaint));
  }

  private static Optional<ValidationError> error(
      MappingLine line, String column, String reason, String message) {
    return Optional.of(ValidationError.inLine(line, column, reason, message));
  }
}
