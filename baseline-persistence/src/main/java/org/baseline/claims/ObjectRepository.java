package org.baseline.claims;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.baseline.claims.attestation.AnchoringStatus;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Selection;
import org.baseline.platform.Sha256;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;

@ApplicationScoped
public class ObjectRepository extends OwnedRepository<StoredObject> {
  private static final String NEWEST_FIRST = "e.createdAt desc, e.voId desc";

  @Inject Sql sql;

  ObjectRepository() {
    super(StoredObject.class, "verification object");
  }

  Optional<StoredObject> find(UUID organizationId, String voId) {
    return find(organizationId, Sha256.uuid(organizationId, voId));
  }

  Optional<StoredObject> findLocked(UUID organizationId, String voId) {
    return findLocked(organizationId, Sha256.uuid(organizationId, voId));
  }

  List<StoredObject> ofClaim(UUID organizationId, String claimId) {
    return of(organizationId).where("claimId", claimId).orderBy("e.createdAt").list();
  }

  /** Newest first, so that what is added while a client pages shifts nothing. */
  List<StoredObject> after(
      UUID organizationId, ObjectFilter filter, @Nullable StoredObject last, int limit) {
    Selection<StoredObject> selection = matching(organizationId, filter);
    if (last != null) {
      selection.matching(
          "e.createdAt < ? or (e.createdAt = ? and e.voId < ?)",
          last.createdAt(),
          last.createdAt(),
          last.voId());
    }
    return selection.orderBy(NEWEST_FIRST).list(limit);
  }

  long count(UUID organizationId, ObjectFilter filter) {
    return matching(organizationId, filter).count();
  }

  /** Those that wait for a batch. Batches are the node's, so this spans its organizations. */
  public List<StoredObject> unbatched(int limit) {
    return everyones()
        .where("anchoringStatus", AnchoringStatus.PENDING)
        .matching("e.root is null")
        .orderBy("e.createdAt")
        .list(limit);
  }

  public List<String> unanchoredRoots() {
    return sql.texts(
        """
        select distinct root from verification_objects
        where anchoring_status in ('PENDING', 'FAILED') and root is not null
        """);
  }

  public List<StoredObject> inBatch(String root, List<AnchoringStatus> statuses) {
    return everyones().where("root", root).matching("e.anchoringStatus in ?", statuses).list();
  }

  public Optional<StoredObject> lastAnchored() {
    return everyones().matching("e.anchoredIn is not null").orderBy("e.anchoredIn desc").first();
  }

  private Selection<StoredObject> everyones() {
    return new Selection<>(entities, StoredObject.class);
  }

  private Selection<StoredObject> matching(UUID organizationId, ObjectFilter filter) {
    Selection<StoredObject> selection =
        of(organizationId)
            .whereGiven("predicate", filter.predicate())
            .whereGiven("chain", filter.chain())
            .whereGiven("qualification", filter.qualification());
    String subject = filter.subject();
    if (subject != null) {
      selection.matching(
          "e.subjectId = ? or e.subjectAddress = ?", subject, subject.toLowerCase(Locale.ROOT));
    }
    bound(selection, "e.blockFrom >= ?", filter.blockFrom());
    bound(selection, "e.blockTo <= ?", filter.blockTo());
    bound(selection, "e.createdAt > ?", filter.createdAfter());
    bound(selection, "e.createdAt < ?", filter.createdBefore());
    return selection;
  }

  private static void bound(Selection<?> selection, String condition, @Nullable Object limit) {
    if (limit != null) {
      selection.matching(condition, limit);
    }
  }
}
