package org.baseline.system.styles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.EntityClient.faultyFields;
import static org.baseline.system.support.EntityClient.json;

import java.util.stream.Stream;
import org.baseline.localnet.Reply;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Test;

class StylesIT {
  private static final String WHITE_TO_RED =
      """
      [{'type':2,'value':{'field':'heat','points':[{'position':0,'color':'white'},{'position':10,'color':'red'}]}},
       {'type':4}, {'type':0,'value':'grey'}]
      """;

  private final Party party = TestNetwork.buyer().newOrganization("Styles");
  private final EntityClient us = new EntityClient(party.api());

  @Test
  void aStyleIsCreatedWithZeroListedWithoutItsSettingsAndCheckedWhenSaved() {
    String id = createStyle();

    us.post("/styles/" + id, "{'Name':'Warmth'}").expect(200);
    Reply refusal =
        us.post(
            "/styles/" + id,
            "{'Name':'Lost','Settings':{'pointStyle':{'color':[{'type':0,'value':'reed'}]}}}");

    assertThat(faultyFields(refusal.expect(422)))
        .containsExactly("Settings/pointStyle/color[0]/value");
    assertThat(party.api().get("/styles").json().path("Items"))
        .containsExactly(json("{'ID':1,'Name':'Warmth','Type':'ENTITY'}"));
    assertThat(party.api().get("/styles/" + id).json().at("/Settings/pointStyle/color"))
        .isEqualTo(json(WHITE_TO_RED));
    party.api().delete("/styles/" + id).expect(204);
    assertThat(createStyle()).isNotEqualTo(id);
  }

  @Test
  void theLookFollowsValuesTagsAndTime() {
    String style = createStyle();
    us.post("/tags", "{'Name':'Cold','Color':'blue'}").expect(200);
    us.defineType(
        "oven", "{'Key':'at','Type':'Datetime'},{'Key':'heat','Type':'Double','HistoricKey':'at'}");
    us.create("oven", "A", "{'heat':0}");
    us.create("oven", "B", "{'heat':null}");
    us.create("oven", "C", "{'Bruce':{'Layer.ID':[1]}}");
    us.update("A", "{'at':'2026-03-03','heat':10}").expect(200);

    assertThat(colors("Style", style)).containsExactly("255 255 255", "128 128 128", "0 0 255");
    assertThat(colors("Style", style, "HistoricPoint", "2026-03-04")).startsWith("255 0 0");
  }

  @Test
  void styleZeroIsTheTypesOwnUntilThatIsDeleted() {
    String style = createStyle();
    us.post("/entitytypes/oven", "{'Name':'Oven','DisplaySetting.ID':%s}", style).expect(200);
    us.create("oven", "A", "{'heat':10}");
    assertThat(colors("Style", 0)).containsExactly("255 0 0");

    party.api().delete("/styles/" + style).expect(204);

    assertThat(colors("Style", 0)).containsExactly("51 136 255");
    assertThat(party.api().get("/entitytypes/oven").json().path("DisplaySetting.ID").isNull())
        .isTrue();
    party.api().get("/entities?Style=" + style).expect(404);
  }

  @Test
  void anAuditorMayTryOutASetting() {
    var auditor = new EntityClient(party.as("auditor"));

    assertThat(
            auditor
                .post(
                    "/styles/calculate",
                    "{'kind':'color','fields':%s,'entity':{'heat':5},'tags':[]}",
                    WHITE_TO_RED)
                .json())
        .isEqualTo(json("{'value':{'red':255,'green':128,'blue':128,'alpha':1}}"));
  }

  private String createStyle() {
    return us.post(
            "/styles/0", "{'Name':'Heat','Settings':{'pointStyle':{'color':%s}}}", WHITE_TO_RED)
        .expect(200)
        .text("ID");
  }

  private Stream<String> colors(Object... parameters) {
    return us.list(parameters).stream()
        .map(entity -> entity.at("/Bruce/Look/pointStyle/color"))
        .map(color -> color.path("red") + " " + color.path("green") + " " + color.path("blue"));
  }
}
