package org.baseline.entity;

import static org.baseline.platform.Fuzzer.fuzzText;

import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class FilterFuzzTest {
  @TestFactory
  Stream<DynamicTest> filters() {
    return Stream.of("speed/\"km/h\">=-10.5e3", "stops/city != \"Kiel\"")
        .map(
            valid ->
                fuzzText(valid, valid, text -> Filter.parse(text).readings(null), Refusal.class));
  }
}
