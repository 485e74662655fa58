package org.baseline.attribute;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.platform.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class AttributePathTest {
  @Test
  void quotedSegmentsMayHoldSlashesAndQuotes() {
    assertThat(AttributePath.parse("address/city")).contains(AttributePath.of("address", "city"));
    assertThat(AttributePath.parse("\"location\"/\"longitude\""))
        .contains(AttributePath.of("location", "longitude"));
    assertThat(AttributePath.parse("speed/\"km/h\"")).contains(AttributePath.of("speed", "km/h"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "km/h", "\"quoted\"", "12\" pipe", "back\\slash/", "Layer.ID"})
  void everyKeyIsWrittenSoThatItReadsBack(String key) {
    var path = AttributePath.of(key, key);

    assertThat(AttributePath.parse(path.toString())).contains(path);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "a/", "/a", "a//b", "\"open", "\"a\"b", "\"\""})
  void malformedTextIsNoPath(String text) {
    assertThat(AttributePath.parse(text)).isEmpty();
  }

  @Test
  void removingTakesAlongOnlyTheStructuresThatItEmpties() {
    ObjectNode document =
        Json.read("{\"a\": {\"b\": {\"c\": 1}, \"d\": 2}, \"e\": {}}", ObjectNode.class);

    AttributePath.of("a", "b", "c").remove(document);
    AttributePath.of("e", "absent").remove(document);

    assertThat(document).hasToString("{\"a\":{\"d\":2},\"e\":{}}");
  }
}
