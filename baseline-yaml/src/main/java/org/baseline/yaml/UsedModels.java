package org.baseline.yaml;

import org.baseline.localnet.LocalFailure;
import org.baseline.zk.record.Model;

/** Knows the models of the steps that a file's {@code uses} name. */
@FunctionalInterface
public interface UsedModels {
  UsedModels NONE =
      (workflow, _) -> {
        throw new LocalFailure("the workflow " + workflow + " is not known here");
      };

  /** Throws a {@link LocalFailure} that says why there is none. */
  Model of(String workflow, String step);
}
