package org.baseline.mapping.types;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.baseline.mapping.ValidationError;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Checks an instance before it is stored: its shape first, then what its controllers demand. */
public final class InstanceCheck {
  private static final int LONGEST_CODE = 255;
  private static final int MOST_CODES = 50_000;

  private final List<ValidationError> errors = new ArrayList<>();

  private InstanceCheck() {}

  public static List<ValidationError> of(
      MappingType type, JsonNode configuration, JsonNode values) {
    var check = new InstanceCheck();
    check.configuration(type.controller(), configuration);
    Set<String> entities = new TreeSet<>();
    listControllers(type).forEach(controller -> entities.add(controller.entity()));
    type.controller().parameters().forEach(parameter -> entities.add(parameter.entity()));
    values.forEachEntry((entity, list) -> check.list(entity, list, entities));
    if (check.errors.isEmpty()) {
      var instance = new MappingInstance(configuration, values);
      listControllers(type)
          .forEach(controller -> check.errors.addAll(controller.validateValues(instance)));
    }
    return check.errors.stream().limit(ValidationError.MOST_REPORTED).toList();
  }

  static Stream<ListController> listControllers(MappingType type) {
    return Stream.concat(Stream.of(type.source()), type.targets().stream());
  }

  private void configuration(MappingController controller, JsonNode configuration) {
    for (String setting : configuration.propertyNames()) {
      if (!controller.settings().contains(setting)) {
        errors.add(
            ValidationError.inSetting(
                setting,
                "this type has no setting %s; it has %s"
                    .formatted(setting, new TreeSet<>(controller.settings()))));
      }
    }
    errors.addAll(controller.validateConfiguration(configuration));
  }

  private void list(String entity, JsonNode list, Set<String> entities) {
    if (!entities.contains(entity)) {
      report(entity, "unknown_list", null, "is no list of this type, which has " + entities);
      return;
    }
    if (!list.isArray() || list.size() > MOST_CODES) {
      report(entity, "invalid_list", null, "must be a list of at most " + MOST_CODES + " entries");
      return;
    }
    var seen = new HashSet<String>();
    for (int i = 0; i < list.size(); i++) {
      String code = new CodeEntry(list.get(i)).code();
      if (code.isEmpty() || code.length() > LONGEST_CODE) {
        report(
            entity,
            "missing_code",
            null,
            "needs a code of 1 to %d characters in entry %d".formatted(LONGEST_CODE, i));
      } else if (!seen.add(code)) {
        report(entity, "duplicate_code", code, "has the code " + code + " twice");
      }
    }
  }

  private void report(String entity, String reason, @Nullable String code, String complaint) {
    errors.add(ValidationError.inValues(entity, reason, code, entity + " " + complaint));
  }
}
