package org.baseline.imports;

import java.util.List;
import java.util.UUID;

/** Puts records into one kind of target. The keys are the mapping's foreign keys. */
interface Loader {
  /** Refuses a plan that cannot work, whatever the files hold. */
  void check(UUID organizationId, Plan plan, List<String> keys);

  /**
   * Ends by closing the import's progress. It may be run again after a crash, and then adds nothing
   * twice.
   */
  void load(Plan plan, Assembler.Assembly assembly, ImportProgress progress);
}
