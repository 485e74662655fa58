package org.baseline.certificate.exit;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.certificate.instance.Excerpt;
import org.baseline.certificate.instance.Party;
import org.baseline.certificate.terms.ShieldId;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An instance's last state, with what ties it to its parties and to the chain. It is written
 * tightly, so that with two parties and nothing shown it stays under 8 kB in any workflow.
 *
 * @param secret the instance's, which ties the one-time signers to the parties; it opens no record
 * @param usedInstances with {@code usedExecutions}, the ids of the records that the workflow uses,
 *     in the order of their names
 * @param uses those of these records that the issuer chose to show
 * @param noticeBy the party that has terminated the instance
 */
record ExitProof(
    Address issuer,
    ShieldId chain,
    UUID instanceId,
    Fr secret,
    List<Player> parties,
    Address opener,
    List<UUID> usedInstances,
    List<UUID> usedExecutions,
    SignedState last,
    List<Shown> records,
    Map<String, JsonNode> uses,
    @JsonSetter(nulls = Nulls.SET) @Nullable Address noticeBy) {
  /** The last one, and those of earlier records. */
  Stream<SignedState> states() {
    return Stream.concat(
        Stream.of(last), records.stream().map(Shown::earlier).filter(Objects::nonNull));
  }

  /** It has no name, which would be the issuer's word. The registry has the party's own. */
  record Player(String role, Address address, String publicKey) {
    Party party() {
      return new Party(role, address, publicKey);
    }
  }

  /**
   * Fields of a step's record.
   *
   * @param earlier the state that the record led to; null if that is the last one, or if the last
   *     one has the record and its step has no finality rule
   */
  record Shown(
      int step, Excerpt excerpt, @JsonSetter(nulls = Nulls.SET) @Nullable SignedState earlier) {}
}
