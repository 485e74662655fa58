package org.baseline.mapping;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Selection;

@ApplicationScoped
class ValueSaveRepository extends OwnedRepository<ValueSave> {
  ValueSaveRepository() {
    super(ValueSave.class, "save");
  }

  ValueSave in(ValueMapping mapping, UUID id) {
    return within(mapping).where("id", id).first().orElseThrow(() -> Refusal.notFound("save", id));
  }

  Page<ValueSave> newestFirst(ValueMapping mapping, PageRequest page) {
    return within(mapping).orderBy("e.createdAt desc, e.id").page(page);
  }

  /** Oldest first. */
  List<ValueSave> queued(ValueMapping mapping) {
    return within(mapping)
        .where("status", ValueSave.SaveStatus.QUEUED)
        .orderBy("e.createdAt, e.id")
        .list();
  }

  private Selection<ValueSave> within(ValueMapping mapping) {
    return of(mapping.organizationId()).where("valueMappingId", mapping.id());
  }
}
