package org.baseline.yaml;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How a file, with its participants as they are cast now, differs from a deployed workflow in who
 * takes part.
 *
 * @param step the first step of both that has other participants
 * @param isAll whether nothing but participants differs
 */
record PartyChange(String step, Set<String> before, Set<String> after, boolean isAll) {
  /** Empty if the steps that they have in common have the same participants. */
  static Optional<PartyChange> between(List<StepTerms> deployed, List<StepTerms> applied) {
    boolean isAll = withoutParticipants(deployed).equals(withoutParticipants(applied));
    return applied.stream()
        .flatMap(
            step ->
                deployed.stream()
                    .filter(
                        old ->
                            old.name().equalsIgnoreCase(step.name())
                                && !old.participants().equals(step.participants()))
                    .map(
                        old ->
                            new PartyChange(
                                step.name(), old.participants(), step.participants(), isAll)))
        .findFirst();
  }

  String describe(Cast cast) {
    return "step %s is among %s there, and among %s here"
        .formatted(step, cast.namesOf(before), cast.namesOf(after));
  }

  private static List<StepTerms> withoutParticipants(List<StepTerms> steps) {
    return steps.stream().map(step -> step.among(List.of())).toList();
  }
}
