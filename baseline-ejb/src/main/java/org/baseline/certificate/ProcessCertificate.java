package org.baseline.certificate;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.baseline.certificate.AnyCertificate.Agreed;
import org.baseline.certificate.Certificate.Anchor;
import org.baseline.certificate.Certificate.KeyOrigin;
import org.baseline.certificate.instance.Excerpt;
import org.baseline.certificate.instance.Party;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A certificate of version 2, for an instance of workflow format 2.
 *
 * @param secret the instance's, as in version 1
 * @param uses those records of other instances that the issuer chose to show
 * @param noticeBy the party that has terminated the instance
 * @param keys for the {@link #circuitsUsed circuits that were used}; null in a small file
 */
record ProcessCertificate(
    Address issuer,
    Terms workflow,
    KeyOrigin setup,
    UUID instanceId,
    Fr secret,
    List<Party> parties,
    Casting casting,
    List<Fr> usedCommitments,
    Map<String, JsonNode> uses,
    List<Entry> executions,
    @JsonSetter(nulls = Nulls.SET) @Nullable Address noticeBy,
    Anchor chain,
    Certificate.@Nullable Keys keys)
    implements AnyCertificate {

  /**
   * All that the Shield's address follows from. It is the same for every instance.
   *
   * @param verifyingKeys one for each circuit, in Base64
   */
  record Terms(JsonNode definition, List<String> verifyingKeys) {}

  /**
   * One agreed execution, with all that its state binds.
   *
   * @param circuit the one that proves it, counted through the whole workflow
   * @param ledger the commitments of all entries afterwards
   */
  record Entry(
      UUID id,
      int step,
      int circuit,
      Address proposer,
      Instant time,
      boolean holdsFinality,
      Fr recordCommitment,
      List<Fr> ledger,
      List<Fr> publicInputs,
      String proof,
      List<String> signatures,
      @Nullable MerklePath merklePath,
      @JsonSetter(nulls = Nulls.SET) @Nullable WholeRecord disclosure,
      @JsonSetter(nulls = Nulls.SET) @Nullable Excerpt excerpt)
      implements Agreed {
    @Override
    public boolean showsRecord() {
      return disclosure != null || excerpt != null;
    }

    /** As much of the record as is shown. */
    Optional<JsonNode> shown() {
      return Optional.ofNullable(disclosure)
          .map(WholeRecord::record)
          .or(() -> Optional.ofNullable(excerpt).map(Excerpt::values));
    }
  }

  /**
   * A record with its salt. The ledger's salts follow from that one, so the entries that the step
   * wrote could be guessed, and are shown.
   *
   * @param businessId empty if it has none
   * @param ledger an empty object if the step writes no entry
   */
  record WholeRecord(JsonNode record, Fr salt, String businessId, JsonNode ledger) {
    static WholeRecord of(StepRecord known) {
      return new WholeRecord(
          known.record(),
          known.salt(),
          Objects.requireNonNullElse(known.businessId(), ""),
          Objects.requireNonNullElseGet(known.ledger(), Json.MAPPER::createObjectNode));
    }

    StepRecord at(Instant time) {
      return new StepRecord(record, salt, time, businessId, ledger);
    }
  }

  /**
   * In rising order. The keys of the others bear on no proof here, and can be many times larger.
   */
  static List<Integer> circuitsUsed(List<Entry> executions) {
    return executions.stream().map(Entry::circuit).distinct().sorted().toList();
  }
}
