package org.baseline.claims;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.baseline.claims.attestation.Anchoring;
import org.baseline.claims.attestation.BatchAnchorer;
import org.baseline.claims.engine.Evaluation;
import org.baseline.claims.model.EvidenceGraph;
import org.baseline.claims.model.EvidenceUnit;
import org.baseline.claims.model.Finding;
import org.baseline.claims.model.VerificationObject;
import org.baseline.events.EventRecorder;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;

/** Keeps an organization's verification objects, and announces each change to them. */
@ApplicationScoped
@Transactional
public class VerificationObjects {
  static final String CREATED = "verification_object.created";
  static final String UPDATED = "verification_object.updated";

  /** The data of those events. */
  record Changed(String voId) {}

  @Inject ObjectRepository objects;
  @Inject EvidenceRepository evidence;
  @Inject EventRecorder events;
  @Inject BatchAnchorer anchorer;

  /** The caller holds the claim's lock. An object that is there already stays as it is. */
  StoredObject add(UUID organizationId, Evaluation evaluation) {
    Finding finding = evaluation.finding();
    String voId = finding.voId();
    return objects
        .find(organizationId, voId)
        .orElseGet(
            () -> {
              StoredObject stored =
                  objects.add(
                      new StoredObject(
                          organizationId,
                          voId,
                          finding.index(),
                          evaluation.chainId(),
                          Json.write(finding),
                          Anchoring.atFirst(BatchAnchorer.phase())));
              evidence.add(
                  new StoredEvidence(
                      stored, Json.write(evaluation.evidence()), Json.write(evaluation.graph())));
              events.append(organizationId, CREATED, new Changed(voId));
              anchorer.expectWork();
              return stored;
            });
  }

  public void announceUpdate(StoredObject stored) {
    events.append(stored.organizationId(), UPDATED, new Changed(stored.voId()));
  }

  StoredObject get(UUID organizationId, String voId) {
    return objects
        .find(organizationId, voId.toLowerCase(Locale.ROOT))
        .orElseThrow(() -> missing(voId));
  }

  public StoredObject lock(UUID organizationId, String voId) {
    return objects.findLocked(organizationId, voId).orElseThrow(() -> missing(voId));
  }

  List<String> idsOf(UUID organizationId, String claimId) {
    return objects.ofClaim(organizationId, claimId).stream().map(StoredObject::voId).toList();
  }

  CursorPage<VerificationObject> list(UUID organizationId, ObjectFilter filter, Cursor cursor) {
    StoredObject last =
        cursor
            .after()
            .map(voId -> objects.find(organizationId, voId).orElseThrow(Cursor::invalid))
            .orElse(null);
    List<VerificationObject> found =
        objects.after(organizationId, filter, last, cursor.limit() + 1).stream()
            .map(VerificationObject::of)
            .toList();
    return cursor.page(found, VerificationObject::voId, objects.count(organizationId, filter));
  }

  List<EvidenceUnit> evidenceOf(StoredObject stored) {
    return Json.readList(
        evidence.get(stored.organizationId(), stored.id()).units(), EvidenceUnit.class);
  }

  EvidenceGraph graphOf(StoredObject stored) {
    return Json.read(
        evidence.get(stored.organizationId(), stored.id()).graph(), EvidenceGraph.class);
  }

  private static Refusal missing(String voId) {
    return new Refusal(ErrorCode.VO_NOT_FOUND, "there is no verification object " + voId);
  }
}
