package org.baseline.styles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class StyleSheetTest {
  @Test
  void whatIsNotSetHasItsDefault() {
    Look look = look("{}", "{}");

    assertThat(look.point().path("Type").asString()).isEqualTo("POINT");
    assertThat(look.polyline().path("lineWidthUnits").asString()).isEqualTo("px");
    assertThat(look.polygon().path("lineWidthUnits").asString()).isEqualTo("m");
    assertThat(look.model().path("scale")).hasToString("1");
    assertThat(look.model().path("fillColorBlendAmount")).hasToString("0.5");
    assertThat(List.of(look.point(), look.polyline(), look.polygon(), look.model()))
        .extracting(visual -> visual.at("/altitudeOption/id").intValue())
        .containsExactly(1, 1, 1, 2);
  }

  @Test
  void aSettingThatDoesNotResolveFallsBackToItsDefault() {
    String settings = "{'pointStyle':{'size':[{'type':1,'value':'weight'}]}}";

    assertThat(look(settings, "{'weight':30}").point().path("size")).hasToString("30");
    assertThat(look(settings, "{'weight':'heavy'}").point().path("size")).hasToString("12");
  }

  @Test
  void aPolygonIsExtrudedOnlyToAHeightThatResolves() {
    String settings =
        "{'polygonStyle':{'useExtrusion':true,'extrusionPath':[{'type':1,'value':'height'}]}}";

    assertThat(look(settings, "{'height':4.5}").polygon().path("extrusionPath")).hasToString("4.5");
    assertThat(look(settings, "{}").polygon().path("useExtrusion").booleanValue()).isFalse();
  }

  @Test
  void onlyWhatIsClampedToTheGroundIsStacked() {
    String settings =
        "{'polylineStyle':{'zIndex':[{'type':1,'value':7}],'altitudeOption':{'id':%d}}}";

    assertThat(look(settings.formatted(1), "{}").polyline().path("zIndex")).hasToString("7");
    assertThat(look(settings.formatted(0), "{}").polyline().path("zIndex")).hasToString("0");
  }

  @Test
  void aModelIsScaledByItsTransformAndColouredOnlyIfCustomized() {
    String settings =
        "{'modelStyle':{'customize':%s,'scale':[{'type':1,'value':3}],'fillColor':[{'type':0,'value':'red'}]}}";

    ObjectNode plain =
        look(settings.formatted(false), "{'Bruce':{'Transform':{'scale':2}}}").model();

    assertThat(plain.path("scale")).hasToString("6");
    assertThat(plain.path("fillColor").isNull()).isTrue();
    assertThat(look(settings.formatted(true), "{}").model().at("/fillColor/red"))
        .hasToString("255");
  }

  @Test
  void locationInAPathFindsTheInternalField() {
    String settings = "{'pointStyle':{'size':[{'type':1,'value':'location/altitude'}]}}";

    assertThat(look(settings, "{'Bruce':{'Location':{'altitude':40}}}").point().path("size"))
        .hasToString("40");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'pointStyle':[]}                                           | pointStyle
          {'pointStyle':{'Type':'STAR'}}                              | pointStyle/Type
          {'pointStyle':{'color':'red'}}                              | pointStyle/color
          {'pointStyle':{'color':[{'type':6}]}}                       | pointStyle/color[0]/type
          {'pointStyle':{'color':[{'type':0,'value':'reed'}]}}        | pointStyle/color[0]/value
          {'pointStyle':{'size':[{'type':5}]}}                        | pointStyle/size[0]/type
          {'pointStyle':{'iconUrl':[{'type':1,'value':'javascript:a'}]}} | pointStyle/iconUrl[0]/value
          {'pointStyle':{'color':[{'type':2,'value':{'field':'h','points':[]}}]}} | pointStyle/color[0]/value/points
          {'pointStyle':{'color':[{'type':2,'value':{'field':'a//b'}}]}} | pointStyle/color[0]/value/field
          {'pointStyle':{'size':[{'type':3,'value':{'field':'h','values':[{'fieldValue':'a','appliedValue':'big'}]}}]}} | pointStyle/size[0]/value/values[0]/appliedValue
          {'polylineStyle':{'altitudeOption':{'id':2}}}               | polylineStyle/altitudeOption/id
          {'polygonStyle':{'lineWidthUnits':'ft'}}                    | polygonStyle/lineWidthUnits
          {'modelStyle':{'fillColorBlendAmount':1.5}}                 | modelStyle/fillColorBlendAmount
          {'modelStyle':{'fillColorBlendMode':3}}                     | modelStyle/fillColorBlendMode
          """)
  void anUnsoundSettingIsRefusedByName(String settings, String field) {
    assertThatThrownBy(() -> new StyleSheet(json(settings)))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("Settings/" + field + " ");
  }

  private static Look look(String settings, String entity) {
    return new StyleSheet(json(settings)).lookOf(new Styled(json(entity), Map.of()));
  }

  private static JsonNode json(String text) {
    return Json.tree(text.replace('\'', '"'));
  }
}
