package org.baseline.claims;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.claims.attestation.Anchoring;
import org.baseline.claims.attestation.AnchoringStatus;
import org.baseline.claims.attestation.Attestation;
import org.baseline.claims.model.Qualification;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/** An organization's copy of a verification object: what its id covers, and what came later. */
@Entity
@Table(name = "verification_objects")
public class StoredObject extends Owned {
  /** What lists are filtered by. */
  public record Index(
      String claimId,
      String predicate,
      String subjectId,
      String subjectAddress,
      String chain,
      long blockFrom,
      long blockTo,
      Qualification qualification) {}

  @Column(name = "vo_id")
  private String voId;

  @Column(name = "claim_id")
  private String claimId;

  @Column private String predicate;

  @Column(name = "subject_id")
  private String subjectId;

  @Column(name = "subject_address")
  private String subjectAddress;

  @Column private String chain;

  @Column(name = "block_from")
  private long blockFrom;

  @Column(name = "block_to")
  private long blockTo;

  @Enumerated(EnumType.STRING)
  @Column
  private Qualification qualification;

  @Column(name = "chain_id")
  private long chainId;

  private String content;
  private String asked;
  private String verdicts;
  private String anchoring;

  @Column(name = "anchoring_status")
  @Enumerated(EnumType.STRING)
  private AnchoringStatus anchoringStatus;

  @Column private @Nullable String root;

  @Column(name = "anchored_in")
  private @Nullable Long anchoredIn;

  @Column(name = "updated_at")
  private Instant updatedAt;

  protected StoredObject() {}

  StoredObject(
      UUID organizationId,
      String voId,
      Index index,
      long chainId,
      String content,
      Anchoring anchoring) {
    super(organizationId, Sha256.uuid(organizationId, voId));
    this.voId = voId;
    this.claimId = index.claimId();
    this.predicate = index.predicate();
    this.subjectId = index.subjectId();
    this.subjectAddress = index.subjectAddress();
    this.chain = index.chain();
    this.blockFrom = index.blockFrom();
    this.blockTo = index.blockTo();
    this.qualification = index.qualification();
    this.chainId = chainId;
    this.content = content;
    this.asked = "[]";
    this.verdicts = "[]";
    this.anchoring = Json.write(anchoring);
    this.anchoringStatus = anchoring.anchoringStatus();
    this.updatedAt = createdAt();
  }

  public void noteAsked(Address member) {
    asked = Json.write(Stream.concat(asked().stream(), Stream.of(member)).distinct().toList());
  }

  public List<Address> asked() {
    return Json.readList(asked, Address.class);
  }

  /** Takes one verdict from each organization, and says whether this was its first. */
  public boolean hear(Attestation verdict) {
    if (hasHeard(verdict.organization())) {
      return false;
    }
    verdicts = Json.write(Stream.concat(verdicts().stream(), Stream.of(verdict)).toList());
    if (verdict.contests()) {
      qualification = Qualification.CONTESTED;
    }
    updatedAt = now();
    return true;
  }

  public boolean hasHeard(Address organization) {
    return verdicts().stream().anyMatch(verdict -> verdict.organization().equals(organization));
  }

  public void advance(Anchoring next) {
    Anchoring.InclusionProof proof = next.inclusionProof();
    anchoring = Json.write(next);
    anchoringStatus = next.anchoringStatus();
    root = proof == null ? null : proof.root();
    anchoredIn = next.blockNumber();
    updatedAt = now();
  }

  public String voId() {
    return voId;
  }

  /** The chain that the evidence is from, which need not be the one that it is anchored on. */
  public long chainId() {
    return chainId;
  }

  public String content() {
    return content;
  }

  /** Attestations and contests, in the order of their arrival. */
  public List<Attestation> verdicts() {
    return Json.readList(verdicts, Attestation.class);
  }

  public Anchoring anchoring() {
    return Json.read(anchoring, Anchoring.class);
  }

  public Instant updatedAt() {
    return updatedAt;
  }
}
