package org.baseline.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HandlersTest {
  sealed interface Word {}

  sealed interface Answer extends Word {}

  record Question() implements Word {}

  record Yes() implements Answer, Word {}

  record No() implements Answer {}

  @Test
  void sealedInterfaceStandsForEachOfItsRecordsOnce() {
    assertThat(Handlers.typesOf(Word.class))
        .containsExactlyInAnyOrder(Question.class, Yes.class, No.class);
  }

  @Test
  void recordStandsForItself() {
    assertThat(Handlers.typesOf(No.class)).containsExactly(No.class);
  }
}
