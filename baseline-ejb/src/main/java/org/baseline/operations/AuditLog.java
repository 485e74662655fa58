package org.baseline.operations;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Locks;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.jspecify.annotations.Nullable;

/** Appends to the audit logs, and checks that they are as they were written. */
@ApplicationScoped
@Transactional
class AuditLog {
  /**
   * @param entries how many are sound, counted from the first
   * @param head the last sound entry's hash
   */
  record Verification(boolean intact, long entries, String head, @Nullable String problem) {}

  @Inject AuditEntries entries;
  @Inject Locks locks;

  AuditEntry append(UUID ownerId, AuditEntry.Act act) {
    locks.acquire("audit log " + ownerId);
    AuditEntry entry = AuditEntry.after(entries.last(ownerId), ownerId, act);
    entries.add(ownerId, entry);
    return entry;
  }

  Page<AuditEntry> page(UUID ownerId, PageRequest page) {
    return entries.page(ownerId, page);
  }

  /**
   * Whoever can write the database can cut a chain short or forge all of it anew. Only a hash that
   * was noted elsewhere shows that.
   */
  Verification verify(UUID ownerId, @Nullable String notedHash) {
    var walk = new Walk(ownerId, notedHash);
    entries.forEach(ownerId, walk::take);
    return walk.result();
  }

  private static final class Walk {
    private final UUID ownerId;
    private @Nullable String awaited;
    private Optional<AuditEntry> sound = Optional.empty();
    private @Nullable String problem;

    Walk(UUID ownerId, @Nullable String awaited) {
      this.ownerId = ownerId;
      this.awaited = awaited;
    }

    void take(AuditEntry entry) {
      if (problem != null) {
        return;
      }
      AuditEntry expected = AuditEntry.after(sound, ownerId, entry.act());
      if (entry.equals(expected)) {
        sound = Optional.of(entry);
        awaited = entry.hash().equals(awaited) ? null : awaited;
      } else {
        boolean gap = entry.position() != expected.position();
        problem = "entry " + expected.position() + (gap ? " is missing" : " has been changed");
      }
    }

    Verification result() {
      if (problem == null && awaited != null) {
        problem = "no entry has the hash " + awaited + ", so the log was cut short or rewritten";
      }
      return new Verification(
          problem == null,
          sound.map(AuditEntry::position).orElse(0L),
          sound.map(AuditEntry::hash).orElse(AuditEntry.BEGINNING),
          problem);
    }
  }
}
