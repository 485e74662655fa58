package org.baseline.mapping.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.mapping.MappingLine;
import org.baseline.mapping.ParameterValues;
import org.baseline.mapping.ValidationError;
import org.baseline.platform.Json;
import org.baseline.platform.PageRequest;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class MappingTypesTest {
  private static final MappingType LEDGER = new GlAccountsType();
  private static final ParameterValues OSLO = subsidiary("oslo");

  private final Codebook book = ledger("{}");
  private final Worksheet sheet = book.open(OSLO);

  @Test
  void examplesAreValid() {
    for (MappingType type : List.of(LEDGER, new CodeListType())) {
      assertThat(
              InstanceCheck.of(
                  type, type.example().get("configuration"), type.example().get("values")))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {'colour': 'red'}                        | {}                                                  | colour invalid_setting null
          {'countries': 'NO'}                      | {}                                                  | countries invalid_setting null
          {'link_template': 'javascript:go()'}     | {}                                                  | link_template invalid_setting null
          {'link_template': 'https://{name}/a'}    | {}                                                  | link_template invalid_setting null
          {} | {'units': []}                                       | units unknown_list null
          {} | {'accounts': {}}                                    | accounts invalid_list null
          {} | {'accounts': ['4000']}                              | accounts missing_code null
          {} | {'accounts': [{'code': 4000}, {'code': ' 4000 '}]}  | accounts duplicate_code 4000
          {} | {'accounts': [{'code': '1', 'subsidiaries': ['x']}]} | accounts unknown_subsidiary 1
          {} | {'codes': [{'code': '01'}]}                         | codes unknown_category 01
          """)
  void flawedInstanceIsExplained(String configuration, String values, String expected) {
    assertThat(InstanceCheck.of(LEDGER, json(configuration), json(values)))
        .extracting(error -> error.entity() + " " + error.reason() + " " + error.uid())
        .containsExactly(expected);
  }

  @Test
  void countriesNarrowTheSubsidiaries() {
    Codebook norwegian = ledger("{'countries': ['NO']}");

    assertThat(norwegian.validate(OSLO)).isEmpty();
    assertThat(norwegian.validate(subsidiary("berlin")))
        .extracting(ValidationError::reason)
        .containsExactly("unknown_code");
  }

  @Test
  void targetIsFilledInOnlyWhereOneValueIsLeft() {
    assertThat(sheet.complete(line("1200", "category", "assets")).target("grouping_code"))
        .contains("1920");
    assertThat(sheet.complete(line("4000", "category", "revenue")).target("grouping_code"))
        .isEmpty();
    assertThat(sheet.complete(line("4000", "grouping_code", "3000")).target("category"))
        .contains("revenue");
    assertThat(sheet.complete(MappingLine.unmapped("4000")).mapsNothing()).isTrue();
  }

  @Test
  void lineMustBeWholeAndAgreeWithItself() {
    assertThat(
            Stream.of(
                line("4000", "category", "assets").with("grouping_code", "3000"),
                line("4000", "category", "revenue"),
                line("4000", "colour", "red"),
                line("9999", "grouping_code", "3000")))
        .extracting(line -> sheet.validate(line).orElseThrow().reason())
        .containsExactly("mismatch", "incomplete", "unknown_target", "unknown_code");
    assertThat(book.open(subsidiary("berlin")).validate(mapped("4100", "3000"))).isPresent();
    assertThat(sheet.validate(mapped("4100", "3000"))).isEmpty();
  }

  @Test
  void lineWhoseCodeIsGoneIsNotGivenTheOnlyOneLeftInItsCategory() {
    assertThat(sheet.carryOver(line("1200", "category", "assets").with("grouping_code", "1910")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {'id': 123, 'type': 'abc'}           | https://erp.example/a?id=123&type=abc
          {'id': 'hello world', 'type': '$1&'} | https://erp.example/a?id=hello%20world&type=%241%26
          {'id': null, 'type': 'abc'}          |
          {'id': 123}                          |
          """)
  void linkIsEncodedAndNeedsAllItsValues(String entry, @Nullable String link) {
    assertThat(
            new LinkTemplate("https://erp.example/a?id={id}&type={type}")
                .resolve(new CodeEntry(json(entry))))
        .isEqualTo(Optional.ofNullable(link));
  }

  @Test
  void tableLaysTheDraftOverTheSavedLinesAndIsSearchedAndPaged() {
    var table =
        new ValueTable(
            sheet,
            Map.of("1200", mapped("1200", "1920"), "4000", mapped("4000", "3000")),
            Map.of("1200", MappingLine.unmapped("1200"), "4100", mapped("4100", "3100")));

    ValueTable.ValueRows found =
        table.rows(new ValueTable.Query(Map.of(), "REVENUE", null), new PageRequest(2, 1));

    assertThat(found.rows()).extracting(ValueTable.ValueRow::code).containsExactly("4100");
    assertThat(List.of(found.total(), found.mapped(), found.unmapped(), found.unsaved()))
        .containsExactly(2L, 2L, 1L, 2L);
    assertThat(found.filters())
        .containsExactly(
            new ValueTable.ValueFilter("type", "Account type", List.of("Asset", "Income")));
  }

  @Test
  void lookupReadsAnyTargetColumnAndGoesBackOnlyWhereOneCodeLeadsThere() {
    SavedCodes codes =
        saved(mapped("1200", "1920"), mapped("4000", "3000"), mapped("4100", "3000"));

    assertThat(open(codes, null, false).find("4000", OSLO.codes())).contains("3000");
    assertThat(open(codes, "category", false).find("4000", OSLO.codes())).contains("revenue");
    assertThat(open(codes, "grouping_name", false).find("1200", OSLO.codes()))
        .contains("Bank deposits");
    assertThat(open(codes, null, true).find("1920", OSLO.codes())).contains("1200");
    assertThatThrownBy(() -> open(codes, null, true).find("3000", OSLO.codes()))
        .hasMessage(
            "\"3000\" cannot be mapped back: 2 codes of ledger map to it, such as 4000 and 4100");
  }

  @Test
  void lookupTellsAMistakeFromAnUnmappedCode() {
    SavedCodes codes = saved(mapped("4000", "3000"));

    assertThat(open(codes, null, false).find("4000", subsidiary("berlin").codes())).isEmpty();
    assertThatThrownBy(() -> open(codes, null, false).find("4000", subsidiary("olso").codes()))
        .hasMessage("there is no subsidiary olso here");
    assertThatThrownBy(() -> open(codes, "name", false))
        .hasMessageContaining("is no Target of ledger");
    assertThatThrownBy(() -> codes.open(new CodeLookup.Request("ledger", null, Set.of(), false)))
        .hasMessageContaining("takes the parameters [subsidiary]");
  }

  private SavedCodes saved(MappingLine... lines) {
    return new SavedCodes(book, Map.of(OSLO, List.of(lines)));
  }

  private static CodeLookup.CodeTable open(
      SavedCodes codes, @Nullable String target, boolean reverse) {
    return codes.open(new CodeLookup.Request("ledger", target, Set.of("subsidiary"), reverse));
  }

  private MappingLine mapped(String account, String groupingCode) {
    return sheet.complete(line(account, "grouping_code", groupingCode));
  }

  private static MappingLine line(String account, String column, String code) {
    return new MappingLine(account, Map.of(column, code));
  }

  private static ParameterValues subsidiary(String code) {
    return new ParameterValues(Map.of("subsidiary", code));
  }

  private static Codebook ledger(String configuration) {
    return new Codebook(
        LEDGER, new MappingInstance(json(configuration), LEDGER.example().get("values")));
  }

  private static JsonNode json(String singleQuoted) {
    return Json.tree(singleQuoted.replace('\'', '"'));
  }
}
