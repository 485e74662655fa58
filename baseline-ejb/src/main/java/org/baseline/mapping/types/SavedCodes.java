package org.baseline.mapping.types;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.value.BadValue;
import org.baseline.mapping.MappingLine;
import org.baseline.mapping.ParameterValues;
import org.baseline.mapping.ValidationError;
import org.baseline.mapping.types.Codebook.ColumnKind;
import org.baseline.mapping.types.Codebook.ValueColumn;

/** The lines in force at one moment, as the Lookup function reads them. Threads may share it. */
public final class SavedCodes {
  private record Direction(String column, boolean reverse) {}

  private final Codebook book;
  private final Map<ParameterValues, Collection<MappingLine>> sheets;

  /** For each direction that has been asked for: by parameters, then by code, the answers. */
  private final Map<Direction, Map<Map<String, String>, Map<String, List<String>>>> indexes =
      new ConcurrentHashMap<>();

  public SavedCodes(Codebook book, Map<ParameterValues, Collection<MappingLine>> sheets) {
    this.book = book;
    this.sheets = Map.copyOf(sheets);
  }

  /** A measure of the memory that it takes. */
  public int size() {
    return InstanceCheck.listControllers(book.type())
            .mapToInt(controller -> book.instance().list(controller.entity()).size())
            .sum()
        + sheets.values().stream().mapToInt(Collection::size).sum();
  }

  public CodeLookup.CodeTable open(CodeLookup.Request request) {
    List<String> columns =
        book.columns().stream()
            .filter(column -> column.kind() != ColumnKind.SOURCE)
            .map(ValueColumn::id)
            .toList();
    String column = requireNonNullElse(request.target(), book.mainTarget());
    if (!columns.contains(column)) {
      throw BadValue.of(
          column, "is no Target of %s, which has %s".formatted(request.valueMapping(), columns));
    }
    if (!request.parameters().equals(Set.copyOf(book.parameterIds()))) {
      throw new BadValue(
          "%s takes the parameters %s, in Parameters or as Inputs, and not %s"
              .formatted(
                  request.valueMapping(),
                  book.parameterIds(),
                  new TreeSet<>(request.parameters())));
    }
    var index = indexes.computeIfAbsent(new Direction(column, request.reverse()), this::index);
    return (code, parameters) -> {
      Map<String, List<String>> sheet = index.get(parameters);
      if (sheet == null) {
        requireKnown(parameters);
        return Optional.empty();
      }
      List<String> answers = sheet.getOrDefault(code, List.of());
      if (answers.size() > 1) {
        throw BadValue.of(
            code,
            "cannot be mapped back: %d codes of %s map to it, such as %s and %s"
                .formatted(answers.size(), request.valueMapping(), answers.get(0), answers.get(1)));
      }
      return answers.stream().findFirst();
    };
  }

  /** A misspelt subsidiary is an error even where an unmapped code has a default. */
  private void requireKnown(Map<String, String> parameters) {
    List<ValidationError> errors = book.validate(new ParameterValues(parameters));
    if (!errors.isEmpty()) {
      throw new BadValue(errors.getFirst().message(), errors.getFirst().uid());
    }
  }

  private Map<Map<String, String>, Map<String, List<String>>> index(Direction direction) {
    var index = new HashMap<Map<String, String>, Map<String, List<String>>>();
    sheets.forEach(
        (parameters, lines) -> {
          var answers = new HashMap<String, List<String>>();
          for (MappingLine line : lines) {
            book.textIn(direction.column(), line)
                .ifPresent(
                    theirs ->
                        answers
                            .computeIfAbsent(
                                direction.reverse() ? theirs : line.code(), _ -> new ArrayList<>(1))
                            .add(direction.reverse() ? line.code() : theirs));
          }
          index.put(parameters.codes(), answers);
        });
    return index;
  }
}
