package org.baseline.ceremony;

import java.util.List;
import java.util.stream.Stream;
import org.baseline.platform.Address;

/**
 * A ceremony after some contributions: its history, and the hashes of the artifacts that hold its
 * points.
 *
 * @param provingKeys one for each circuit, and none in phase 1
 */
public record Stage(Transcripts transcripts, String powers, List<String> provingKeys) {
  public Stage {
    provingKeys = List.copyOf(provingKeys);
  }

  List<String> artifacts() {
    return Stream.concat(Stream.of(powers), provingKeys.stream()).toList();
  }

  /** Those that a contribution replaces. */
  List<String> changingArtifacts() {
    return isPhaseOne() ? List.of(powers) : provingKeys;
  }

  /** Of this phase alone, in order. */
  List<Address> contributors() {
    return transcripts.latest().contributors().stream().map(Address::new).toList();
  }

  boolean continues(Stage earlier) {
    return transcripts.latest().continues(earlier.transcripts.latest())
        && (earlier.isPhaseOne() ? isPhaseOne() : powers.equals(earlier.powers));
  }

  boolean isPhaseOne() {
    return transcripts.phaseTwo() == null;
  }
}
