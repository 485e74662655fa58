package org.baseline.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ContentDispositionTest {
  static Stream<Arguments> names() {
    return Stream.of(
        Arguments.of("invoice 7.pdf", "invoice 7.pdf", "invoice%207.pdf"),
        Arguments.of("März+*.pdf", "M_rz__.pdf", "M%C3%A4rz%2B%2A.pdf"),
        Arguments.of("a\"; b=%41", "a__ b__41", "a%22%3B%20b%3D%2541"),
        Arguments.of("a\r\nb", "a__b", "a__b"),
        Arguments.of("../c:\\d", "_._c__d", "_._c__d"),
        Arguments.of(" .profile", "_profile", "_profile"),
        Arguments.of("a" + Character.toString(0x202E) + "fdp.exe", "a_fdp.exe", "a_fdp.exe"));
  }

  @ParameterizedTest
  @MethodSource("names")
  void anyNameIsOneFileNameOnOneLine(String name, String plain, String encoded) {
    assertThat(ContentDisposition.attachment(name))
        .isEqualTo("attachment; filename=\"" + plain + "\"; filename*=UTF-8''" + encoded);
  }
}
