package org.baseline.mapping.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.mapping.MappingLine;
import org.baseline.mapping.ParameterValues;
import org.baseline.mapping.ValidationError;
import org.baseline.mapping.types.MappingController.Parameter;

/** An instance together with the type that gives it its meaning. */
public record Codebook(MappingType type, MappingInstance instance) {
  public enum ColumnKind {
    SOURCE,
    TARGET,
    READ_ONLY
  }

  public record ValueColumn(String id, String label, ColumnKind kind) {}

  /** The source's columns, then each target's with those that describe it. */
  public List<ValueColumn> columns() {
    var columns = new ArrayList<ValueColumn>();
    for (SourceController.Property property : type.source().properties(instance)) {
      columns.add(new ValueColumn(property.id(), property.label(), ColumnKind.SOURCE));
    }
    for (TargetController target : type.targets()) {
      columns.add(new ValueColumn(target.id(), target.label(instance), ColumnKind.TARGET));
      for (TargetController.ReadOnlyColumn column : target.readOnlyColumns()) {
        columns.add(new ValueColumn(column.id(), column.label(), ColumnKind.READ_ONLY));
      }
    }
    return columns;
  }

  /** What the line has in a target's column or in a read-only one. */
  public Optional<String> textIn(String column, MappingLine line) {
    for (TargetController target : type.targets()) {
      for (TargetController.ReadOnlyColumn shown : target.readOnlyColumns()) {
        if (shown.id().equals(column)) {
          return chosen(target, line).flatMap(entry -> entry.text(shown.property()));
        }
      }
    }
    return line.target(column);
  }

  Optional<CodeEntry> chosen(TargetController target, MappingLine line) {
    return line.target(target.id()).flatMap(code -> target.valueById(instance, code));
  }

  public String mainTarget() {
    return type.targets().getLast().id();
  }

  public List<String> parameterIds() {
    return type.controller().parameters().stream().map(Parameter::id).toList();
  }

  public List<ValidationError> validate(ParameterValues parameters) {
    var errors = new ArrayList<ValidationError>();
    for (String given : parameters.codes().keySet()) {
      if (!parameterIds().contains(given)) {
        errors.add(
            ValidationError.inParameter(
                given,
                "unknown_parameter",
                null,
                "there is no parameter %s; there are %s".formatted(given, parameterIds())));
      }
    }
    for (Parameter parameter : type.controller().parameters()) {
      String code = parameters.of(parameter.id()).orElse("");
      if (code.isEmpty()) {
        errors.add(
            ValidationError.inParameter(
                parameter.id(), "missing_parameter", null, parameter.id() + " is required"));
      } else if (type.controller().parameterValues(instance, parameter).stream()
          .noneMatch(entry -> entry.code().equals(code))) {
        errors.add(
            ValidationError.inParameter(
                parameter.id(),
                "unknown_code",
                code,
                "there is no %s %s here".formatted(parameter.id(), code)));
      }
    }
    return errors;
  }

  /** Refuses parameters that pick no sheet. */
  public Worksheet open(ParameterValues parameters) {
    ValidationError.refuseAny(validate(parameters));
    return new Worksheet(this, parameters);
  }

  /** The codes that an earlier state of the instance had and this one lacks. */
  public List<ObsoleteValues> obsoleteSince(MappingInstance before) {
    return Stream.concat(
            type.controller().parameters().stream()
                .map(parameter -> ObsoleteValues.between(parameter.entity(), before, instance)),
            InstanceCheck.listControllers(type)
                .map(controller -> controller.syncValues(before, instance)))
        .filter(obsolete -> !obsolete.externalIds().isEmpty())
        .toList();
  }
}
