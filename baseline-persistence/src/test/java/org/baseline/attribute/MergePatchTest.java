package org.baseline.attribute;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class MergePatchTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'a':1,'b':2}         | {'b':3}            | {'a':1,'b':3}
          {'a':1,'b':2}         | {'a':null}         | {'b':2}
          {'a':{'x':1,'y':2}}   | {'a':{'y':null}}   | {'a':{'x':1}}
          {'a':[1,2]}           | {'a':[null]}       | {'a':[null]}
          {'a':'text'}          | {'a':{'x':null}}   | {'a':{}}
          {'keep':1}            | {'type':'Point','coordinates':[1,2]} | {'keep':1,'type':'Point','coordinates':[1,2]}
          {'g':{'type':'GeometryCollection','geometries':[]}} | {'g':{'type':'Point','coordinates':[1,2]}} | {'g':{'type':'Point','coordinates':[1,2]}}
          """)
  void patchIsMergedAndLeavesItsTargetAlone(String target, String patch, String merged) {
    ObjectNode before = json(target);

    assertThat(MergePatch.apply(before, json(patch))).isEqualTo(json(merged));
    assertThat(before).isEqualTo(json(target));
  }

  @Test
  void combinedPatchesKeepTheirNulls() {
    assertThat(MergePatch.combine(json("{'a':1,'b':null}"), json("{'a':null}")))
        .isEqualTo(json("{'a':null,'b':null}"));
  }

  @Test
  void numbersAreComparedExactly() {
    assertThat(MergePatch.same(json("{'n':[2]}"), json("{'n':[2.00]}"))).isTrue();
    assertThat(MergePatch.same(json("{'n':9007199254740992}"), json("{'n':9007199254740993}")))
        .isFalse();
  }

  private static ObjectNode json(String text) {
    return Json.read(text.replace('\'', '"'), ObjectNode.class);
  }
}
