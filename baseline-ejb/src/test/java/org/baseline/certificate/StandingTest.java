package org.baseline.certificate;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.certificate.Standing.Status.ANCHORED;
import static org.baseline.certificate.Standing.Status.SIGNED;
import static org.baseline.certificate.Standing.Status.UNCONFIRMED;
import static org.baseline.chain.contracts.InstanceHistory.Reached.NO;
import static org.baseline.chain.contracts.InstanceHistory.Reached.UNKNOWN;
import static org.baseline.chain.contracts.InstanceHistory.Reached.YES;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.baseline.certificate.Certificate.Entry;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.chain.contracts.InstanceHistory.Reached;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Execution n leads to state n. The chain's history may be asked only what a test gives it. */
class StandingTest {
  private static final int ELSEWHERE = 99;

  @Test
  void headAloneConfirmsStepsThatEachRanOnce() {
    Standing standing = standing(List.of(0, 1, 2), 3, Map.of());

    assertThat(standing.statuses()).containsExactly(ANCHORED, ANCHORED, ANCHORED);
    assertThat(standing.isCurrent()).isTrue();
  }

  @Test
  void executionsBeyondTheHeadAreOnlySigned() {
    Standing standing = standing(List.of(0, 1, 2), 1, Map.of());

    assertThat(standing.statuses()).containsExactly(ANCHORED, SIGNED, SIGNED);
    assertThat(standing.isCurrent()).isFalse();
    assertThat(standing.isOutdated()).isFalse();
    assertThat(standing(List.of(0), 0, Map.of()).statuses()).containsExactly(SIGNED);
  }

  @Test
  void headElsewhereIsALaterStepOnlyIfTheInstanceWasInTheLastState() {
    List<Integer> steps = List.of(0, 1);

    assertThat(standing(steps, ELSEWHERE, Map.of(2, YES)).isOutdated()).isTrue();
    assertThatThrownBy(() -> standing(steps, ELSEWHERE, Map.of(2, NO)))
        .hasMessageContaining("contradicts");
    Standing undecided = standing(steps, ELSEWHERE, Map.of(2, UNKNOWN));
    assertThat(undecided.statuses()).containsExactly(UNCONFIRMED, UNCONFIRMED);
    assertThat(undecided.isOutdated()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void everyExecutionThatALaterStateMayHideNeedsTheChainsWord(int abandoned) {
    Map<Integer, Reached> history =
        Map.of(
            2,
            abandoned == 2 ? NO : YES,
            3,
            abandoned == 3 ? NO : YES,
            4,
            abandoned == 4 ? NO : YES);

    assertThatThrownBy(() -> standing(List.of(0, 1, 1, 2, 2), 5, history))
        .isInstanceOf(BadCertificate.class)
        .hasMessageEndingWith("execution " + abandoned + " leads to");
  }

  @Test
  void oneExecutionInDoubtKeepsItFromBeingCurrent() {
    Standing standing = standing(List.of(0, 0, 0), 3, Map.of(1, YES, 2, UNKNOWN));

    assertThat(standing.statuses()).containsExactly(ANCHORED, UNCONFIRMED, ANCHORED);
    assertThat(standing.isCurrent()).isFalse();
  }

  private static Standing standing(List<Integer> steps, int head, Map<Integer, Reached> history) {
    List<Entry> entries =
        IntStream.range(0, steps.size())
            .mapToObj(
                i ->
                    new Entry(
                        steps.get(i),
                        Fr.ONE,
                        List.of(Fr.of(i), Fr.of(i + 1L), Fr.ONE),
                        "",
                        List.of(),
                        null,
                        null))
            .toList();
    return Standing.of(
        entries,
        Fr.of(head),
        states ->
            states.stream()
                .collect(
                    toMap(
                        state -> state,
                        state ->
                            Objects.requireNonNull(
                                history.get(state.toBigInteger().intValueExact())))));
  }
}
