package org.baseline.messaging.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.platform.Json;
import org.baseline.zk.step.WorkflowCircuits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  @Test
  void nodeThatHasSaidNothingKnowsTheFirstVersionOfEverything() {
    for (Format format : Format.values()) {
      assertThat(Formats.UNSTATED.knows(format, 1)).isTrue();
      assertThat(Formats.UNSTATED.knows(format, 2)).isFalse();
    }
  }

  @Test
  void thisNodeStatesWhatItWrites() {
    assertThat(Formats.OURS.knows(Format.CIRCUIT, WorkflowCircuits.FORMAT)).isTrue();
    assertThat(Formats.OURS.knows(Format.ENVELOPE, Envelope.FORMAT)).isTrue();
    assertThat(Formats.OURS.versions()).containsEntry("protocol", List.of(1, 2, 3));
  }

  @Test
  void laterReleaseIsSpokenToInOurNewestProtocolAndKeepsItsOwnFormats() {
    Formats later = Formats.read(Json.tree("{\"protocol\": [99, 1, 2, 3], \"invoice\": [4]}"));

    assertThat(later.sharedProtocol()).isEqualTo(Formats.OURS.sharedProtocol());
    assertThat(later.versions())
        .containsEntry("invoice", List.of(4))
        .containsEntry("circuit", List.of(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "[2]",
        "\"2\"",
        "{\"protocol\": 2}",
        "{\"protocol\": []}",
        "{\"protocol\": [0]}",
        "{\"protocol\": [2.5]}",
        "{\"protocol\": [2, null]}",
        "{\"protocol\": [99999999999]}",
        "{\"<b>\": [2]}"
      })
  void malformedStatementCountsAsUnsaid(String statement) {
    assertThat(Formats.read(Json.tree(statement))).isEqualTo(Formats.UNSTATED);
  }
}
