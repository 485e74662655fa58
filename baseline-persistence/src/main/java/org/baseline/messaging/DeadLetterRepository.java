package org.baseline.messaging;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Selection;
import org.baseline.platform.Sql;

/** The dead letters. Those of jobs that serve the whole node have no organization. */
@ApplicationScoped
public class DeadLetterRepository {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  public void add(DeadLetter letter) {
    entities.persist(letter);
  }

  Page<DeadLetter> page(UUID organizationId, PageRequest page) {
    return all().where("organizationId", organizationId).orderBy("e.createdAt, e.id").page(page);
  }

  /** Removes the letter and hands it over; of two who ask at once, one gets it. */
  DeadLetter take(UUID organizationId, UUID id) {
    return take(all().where("organizationId", organizationId).where("id", id)).stream()
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("dead letter", id));
  }

  List<DeadLetter> ofJobs(UUID organizationId, String type) {
    return all()
        .where("organizationId", organizationId)
        .where("kind", DeadLetter.Kind.JOB)
        .where("type", type)
        .list();
  }

  /** One that an admin is replaying or discarding just now is left to them. */
  void removeIfFree(UUID id) {
    sql.update(
        "delete from dead_letters where id = (select id from dead_letters where id = ? for update skip locked)",
        id);
  }

  List<DeadLetter> takeThoseOfTheNode() {
    return take(all().matching("e.organizationId is null"));
  }

  void prune(String account, Instant before) {
    sql.update("delete from dead_letters where account = ? and created_at < ?", account, before);
  }

  private List<DeadLetter> take(Selection<DeadLetter> selection) {
    List<DeadLetter> letters = selection.locked(LockModeType.PESSIMISTIC_WRITE).list();
    letters.forEach(entities::remove);
    return letters;
  }

  private Selection<DeadLetter> all() {
    return new Selection<>(entities, DeadLetter.class);
  }
}
