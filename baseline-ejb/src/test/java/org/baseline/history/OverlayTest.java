package org.baseline.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

class OverlayTest {
  static final Subject TRUCK =
      new Subject(
          "T-1",
          DataSchema.read(
              json(
                  """
                  {'Structure': [
                    {'Key':'seen','Type':'Datetime'},
                    {'Key':'speed','Type':'Double','HistoricKey':'seen'},
                    {'Key':'cargo','Type':'Structure','Structure':[
                      {'Key':'checked','Type':'Datetime'},
                      {'Key':'degrees','Type':'Double','HistoricKey':'cargo/checked'}]},
                    {'Key':'Bruce','Type':'Structure','Structure':[
                      {'Key':'Location','Type':'Structure','Structure':[
                        {'Key':'altitude','Type':'Double','HistoricKey':'seen'}]}]}]}
                  """),
              false),
          false);

  @Test
  void eachKeyWithADateTakesItsOwnAttributes() {
    Split split =
        Split.of(
            TRUCK,
            json(
                "{'name':'Blue','speed':80,'cargo':{'checked':'2026-03-03T10:00:00+01:00','degrees':4,'kind':'fish'}}"));

    assertThat(split.defaults())
        .isEqualTo(json("{'name':'Blue','speed':80,'cargo':{'kind':'fish'}}"));
    assertThat(split.records())
        .containsExactly(
            new HistoricRecord(
                new HistoricRecord.Slot(
                    "T-1",
                    AttributePath.of("cargo", "checked"),
                    Instant.parse("2026-03-03T09:00:00Z")),
                json("{'cargo':{'checked':'2026-03-03T10:00:00+01:00','degrees':4}}")));
  }

  @Test
  void aLocationIsKeptWholeAndOnlyItsTrackedPartIsLaidOver() {
    Split split =
        Split.of(
            TRUCK,
            json(
                "{'seen':'2026-03-03','Bruce':{'Location':{'latitude':1,'longitude':2,'altitude':3}}}"));
    ObjectNode stored = json("{'speed':0,'Bruce':{'Location':{'latitude':50,'longitude':8}}}");

    Overlay overlay = Overlay.of(TRUCK, stored, split.records());

    assertThat(split.records().getFirst().data().at("/Bruce/Location")).hasSize(3);
    assertThat(overlay.document())
        .isEqualTo(
            json(
                "{'speed':0,'seen':'2026-03-03','Bruce':{'Location':{'latitude':50,'longitude':8,'altitude':3}}}"));
    assertThat(overlay.outline().getLast().attributes())
        .containsExactly("seen", "Bruce/Location/altitude");
    assertThat(stored.has("seen")).isFalse();
  }

  @Test
  void aNullInARecordHidesTheDefaultValue() {
    Split split = Split.of(TRUCK, json("{'seen':'2026-03-03','speed':null}"));

    assertThat(Overlay.of(TRUCK, json("{'speed':0}"), split.records()).document())
        .isEqualTo(json("{'seen':'2026-03-03'}"));
  }

  @Test
  void recordsThatWouldPassTheLimitAreAllRefusedAndOthersCanStillBeRewritten() {
    List<HistoricRecord> first = Split.of(TRUCK, json("{'seen':'2026-03-01','speed':1}")).records();
    var entries = new Entries(first, Map.of("T-1", 1), 2);
    Split two = Split.of(TRUCK, json("{'seen':'2026-03-02','cargo':{'checked':'2026-03-02'}}"));

    assertThatThrownBy(() -> entries.merge(two.records())).hasMessageContaining("limit of 2");
    assertThat(entries.changed()).isEmpty();
    assertThat(entries.merge(first)).isFalse();
    assertThat(entries.merge(Split.of(TRUCK, json("{'seen':'2026-03-01','speed':2}")).records()))
        .isTrue();
  }

  static ObjectNode json(String text) {
    return Json.read(text.replace('\'', '"'), ObjectNode.class);
  }
}
