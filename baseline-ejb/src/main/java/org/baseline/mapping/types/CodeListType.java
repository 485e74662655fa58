package org.baseline.mapping.types;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.mapping.ValidationError;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/** Any list of a company's codes against any other: units, tax codes, methods of payment. */
@ApplicationScoped
public class CodeListType implements MappingType {
  private static final String SOURCE_LABEL = "source_label";
  private static final String TARGET_LABEL = "target_label";

  @Override
  public String id() {
    return "code-list";
  }

  @Override
  public String label() {
    return "Code list";
  }

  @Override
  public String description() {
    return "Maps each of your codes to one code of a partner or a standard.";
  }

  @Override
  public SourceController source() {
    return new OwnCodes();
  }

  @Override
  public List<TargetController> targets() {
    return List.of(new TheirCodes());
  }

  @Override
  public MappingController controller() {
    return new Rules();
  }

  @Override
  public JsonNode example() {
    return Json.tree(
        """
        {"configuration": {"source_label": "Our unit", "target_label": "UN/ECE unit"},
         "values": {
           "sources": [{"code": "ST", "name": "Stück", "group": "Count"},
                       {"code": "KG", "name": "Kilogramm", "group": "Mass"}],
           "targets": [{"code": "H87", "name": "piece"}, {"code": "KGM", "name": "kilogram"}]}}\
        """);
  }

  private static final class OwnCodes implements SourceController {
    @Override
    public String entity() {
      return "sources";
    }

    @Override
    public List<Property> properties(MappingInstance instance) {
      return List.of(
          new Property(
              "code",
              instance.setting(SOURCE_LABEL).orElse("Code"),
              LinkTemplate.configuredIn(instance)),
          new Property("name", "Name", null),
          new Property("group", "Group", null));
    }

    @Override
    public List<Filter> filters() {
      return List.of(new Filter("group", "Group"));
    }
  }

  private static final class TheirCodes implements TargetController {
    @Override
    public String entity() {
      return "targets";
    }

    @Override
    public String id() {
      return "target";
    }

    @Override
    public String label(MappingInstance instance) {
      return instance.setting(TARGET_LABEL).orElse("Maps to");
    }

    @Override
    public List<ReadOnlyColumn> readOnlyColumns() {
      return List.of(new ReadOnlyColumn("target_name", "Description", "name"));
    }
  }

  private static final class Rules implements MappingController {
    @Override
    public FieldLabel instanceLabel() {
      return new FieldLabel("Code list", "The pair of lists to map between.");
    }

    @Override
    public Set<String> settings() {
      return Set.of(SOURCE_LABEL, TARGET_LABEL, LinkTemplate.SETTING);
    }

    @Override
    public List<ValidationError> validateConfiguration(JsonNode configuration) {
      return Stream.concat(
              Stream.of(SOURCE_LABEL, TARGET_LABEL)
                  .filter(
                      label ->
                          configuration.hasNonNull(label) && !configuration.get(label).isString())
                  .map(label -> ValidationError.inSetting(label, label + " must be a string")),
              LinkTemplate.validate(configuration).stream())
          .toList();
    }
  }
}
