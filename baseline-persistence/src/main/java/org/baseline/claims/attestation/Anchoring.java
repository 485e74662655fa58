package org.baseline.claims.attestation;

import java.time.Instant;
import java.util.List;
import org.baseline.platform.Address;
import org.baseline.platform.CamelCase;
import org.jspecify.annotations.Nullable;

/** Whether and where an object is on chain. It has a proof from when it joins a batch. */
@CamelCase
public record Anchoring(
    AnchoringStatus anchoringStatus,
    @Nullable AnchoringPhase anchoringPhase,
    @Nullable InclusionProof inclusionProof,
    @Nullable Long chainId,
    @Nullable Address contract,
    @Nullable Long blockNumber,
    @Nullable String txHash,
    @Nullable Instant anchoredAt) {

  /** The siblings are listed from the leaf upwards. */
  @CamelCase
  public record InclusionProof(String root, long leafIndex, List<String> siblings) {}

  public static Anchoring atFirst(@Nullable AnchoringPhase phase) {
    boolean anchors = phase == null || phase == AnchoringPhase.MAINNET;
    var status = anchors ? AnchoringStatus.PENDING : AnchoringStatus.PRE_ANCHORING;
    return new Anchoring(status, phase, null, null, null, null, null, null);
  }

  public Anchoring batched(InclusionProof proof) {
    return new Anchoring(anchoringStatus, anchoringPhase, proof, null, null, null, null, null);
  }

  /** The same batch, with no word of a place on chain. */
  Anchoring waiting(AnchoringStatus status) {
    return new Anchoring(status, anchoringPhase, inclusionProof, null, null, null, null, null);
  }

  public Anchoring anchored(
      long chain, Address registry, long block, String transaction, Instant time) {
    return new Anchoring(
        AnchoringStatus.ANCHORED,
        anchoringPhase,
        inclusionProof,
        chain,
        registry,
        block,
        transaction,
        time);
  }
}
