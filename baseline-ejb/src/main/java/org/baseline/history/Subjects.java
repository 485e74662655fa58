package org.baseline.history;

import java.util.Collection;
import java.util.Map;
import java.util.UUID;

/** Answers for the entities whose history is kept. Ids that name none are left out. */
public interface Subjects {
  Map<String, Subject> find(UUID organizationId, Collection<String> entityIds);

  /** Also keeps other writers of these entities out until the transaction ends. */
  Map<String, Subject> lock(UUID organizationId, Collection<String> entityIds);

  void requireType(UUID organizationId, String typeId);
}
