package org.baseline.mapping.types;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.baseline.mapping.MappingLine;
import org.baseline.mapping.ParameterValues;
import org.baseline.mapping.ValidationError;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/** Each subsidiary's ledger accounts against the grouping of a standard such as SAF-T. */
@ApplicationScoped
public class GlAccountsType implements MappingType {
  private static final String SUBSIDIARIES = "subsidiaries";
  private static final String ACCOUNTS = "accounts";
  private static final String CATEGORIES = "categories";
  private static final String CODES = "codes";
  private static final String COUNTRIES = "countries";
  private static final String SUBSIDIARY = "subsidiary";
  private static final String CATEGORY = "category";
  private static final String GROUPING_CODE = "grouping_code";

  @Override
  public String id() {
    return "gl-accounts";
  }

  @Override
  public String label() {
    return "GL accounts";
  }

  @Override
  public String description() {
    return "Maps each subsidiary's ledger accounts to a grouping category and a code within it.";
  }

  @Override
  public SourceController source() {
    return new Accounts();
  }

  @Override
  public List<TargetController> targets() {
    return List.of(new Categories(), new GroupingCodes());
  }

  @Override
  public MappingController controller() {
    return new Rules();
  }

  @Override
  public JsonNode example() {
    return Json.tree(
        """
        {"configuration": {"link_template": "https://erp.example/accounts?number={code}"},
         "values": {
           "subsidiaries": [{"code": "oslo", "name": "Oslo", "country": "NO"},
                            {"code": "berlin", "name": "Berlin", "country": "DE"}],
           "accounts": [{"code": "1200", "name": "Bank", "type": "Asset"},
                        {"code": "4000", "name": "Sales", "type": "Income"},
                        {"code": "4100", "name": "Exports", "type": "Income", "subsidiaries": ["oslo"]}],
           "categories": [{"code": "assets", "name": "Current assets"},
                          {"code": "revenue", "name": "Operating revenue"}],
           "codes": [{"code": "1920", "name": "Bank deposits", "category": "assets"},
                     {"code": "3000", "name": "Taxable sales", "category": "revenue"},
                     {"code": "3100", "name": "Exempt sales", "category": "revenue"}]}}\
        """);
  }

  private static final class Accounts implements SourceController {
    @Override
    public String entity() {
      return ACCOUNTS;
    }

    @Override
    public List<Property> properties(MappingInstance instance) {
      return List.of(
          new Property("code", "Account", LinkTemplate.configuredIn(instance)),
          new Property("name", "Name", null),
          new Property("type", "Type", null));
    }

    /** An account that names no subsidiaries is in all of them. */
    @Override
    public List<CodeEntry> availableValues(MappingInstance instance, ParameterValues parameters) {
      String subsidiary = parameters.of(SUBSIDIARY).orElseThrow();
      return instance.list(ACCOUNTS).stream()
          .filter(
              account ->
                  account.texts(SUBSIDIARIES).isEmpty()
                      || account.texts(SUBSIDIARIES).contains(subsidiary))
          .toList();
    }

    @Override
    public List<Filter> filters() {
      return List.of(new Filter("type", "Account type"));
    }

    @Override
    public List<ValidationError> validateValues(MappingInstance instance) {
      var errors = new ArrayList<ValidationError>();
      for (CodeEntry account : instance.list(ACCOUNTS)) {
        for (String subsidiary : account.texts(SUBSIDIARIES)) {
          if (instance.find(SUBSIDIARIES, subsidiary).isEmpty()) {
            errors.add(
                ValidationError.inValues(
                    ACCOUNTS,
                    "unknown_subsidiary",
                    account.code(),
                    "account %s is in subsidiary %s, which is not listed"
                        .formatted(account.code(), subsidiary)));
          }
        }
      }
      return errors;
    }
  }

  private static final class Categories implements TargetController {
    @Override
    public String entity() {
      return CATEGORIES;
    }

    @Override
    public String id() {
      return CATEGORY;
    }

    @Override
    public String label(MappingInstance instance) {
      return "Grouping category";
    }

    @Override
    public Optional<String> singleValue(MappingInstance instance, MappingLine line) {
      return line.target(GROUPING_CODE)
          .flatMap(code -> instance.find(CODES, code))
          .flatMap(code -> code.text(CATEGORY));
    }
  }

  private static final class GroupingCodes implements TargetController {
    @Override
    public String entity() {
      return CODES;
    }

    @Override
    public String id() {
      return GROUPING_CODE;
    }

    @Override
    public String label(MappingInstance instance) {
      return "Grouping code";
    }

    @Override
    public List<ReadOnlyColumn> readOnlyColumns() {
      return List.of(new ReadOnlyColumn("grouping_name", "Description", "name"));
    }

    @Override
    public boolean fits(CodeEntry entry, MappingLine line) {
      return line.target(CATEGORY).isEmpty() || line.target(CATEGORY).equals(entry.text(CATEGORY));
    }

    @Override
    public List<CodeEntry> availableValues(MappingInstance instance, MappingLine line) {
      return line.target(CATEGORY)
          .map(category -> instance.where(CODES, CATEGORY, category))
          .orElseGet(() -> instance.list(CODES));
    }

    @Override
    public Optional<String> singleValue(MappingInstance instance, MappingLine line) {
      List<CodeEntry> left = availableValues(instance, line);
      return left.size() == 1 ? Optional.of(left.getFirst().code()) : Optional.empty();
    }

    @Override
    public List<ValidationError> validateValues(MappingInstance instance) {
      return instance.list(CODES).stream()
          .filter(
              code ->
                  code.text(CATEGORY)
                      .flatMap(category -> instance.find(CATEGORIES, category))
                      .isEmpty())
          .map(
              code ->
                  ValidationError.inValues(
                      CODES,
                      "unknown_category",
                      code.code(),
                      "code %s needs a category that is listed".formatted(code.code())))
          .toList();
    }
  }

  private static final class Rules implements MappingController {
    @Override
    public FieldLabel instanceLabel() {
      return new FieldLabel("Standard", "The grouping that the accounts are reported in.");
    }

    @Override
    public Set<String> settings() {
      return Set.of(COUNTRIES, LinkTemplate.SETTING);
    }

    @Override
    public List<ValidationError> validateConfiguration(JsonNode configuration) {
      var errors = new ArrayList<ValidationError>();
      JsonNode countries = configuration.path(COUNTRIES);
      if (configuration.hasNonNull(COUNTRIES)
          && !(countries.isArray() && countries.valueStream().allMatch(JsonNode::isString))) {
        errors.add(ValidationError.inSetting(COUNTRIES, "countries must be a list of strings"));
      }
      LinkTemplate.validate(configuration).ifPresent(errors::add);
      return errors;
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(
          new Parameter(SUBSIDIARY, "Subsidiary", "Whose accounts to map.", SUBSIDIARIES));
    }

    /** A standard that names countries is only for the subsidiaries in them. */
    @Override
    public List<CodeEntry> parameterValues(MappingInstance instance, Parameter parameter) {
      List<String> countries =
          instance
              .configuration()
              .path(COUNTRIES)
              .valueStream()
              .map(JsonNode::stringValue)
              .toList();
      return instance.list(SUBSIDIARIES).stream()
          .filter(
              subsidiary ->
                  countries.isEmpty() || countries.contains(subsidiary.text("country").orElse("")))
          .toList();
    }

    @Override
    public Optional<ValidationError> validateMapping(MappingInstance instance, MappingLine line) {
      return line.target(GROUPING_CODE).isPresent()
          ? Optional.empty()
          : Optional.of(
              ValidationError.inLine(
                  line,
                  GROUPING_CODE,
                  "incomplete",
                  "account " + line.code() + " has a category but no grouping code"));
    }
  }
}
