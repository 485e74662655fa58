package org.baseline.chain.rpc;

import java.util.Optional;
import org.baseline.chain.contracts.ContractError;
import org.jspecify.annotations.Nullable;

/** A contract refused a call that was only tried out, so no gas was spent. */
public final class Reverted extends RuntimeException {
  private final @Nullable ContractError error;

  Reverted(ContractError error) {
    super(error.explanation());
    this.error = error;
  }

  Reverted(String message) {
    super(message);
    this.error = null;
  }

  /** Empty when the error is not one of our contracts'. */
  public Optional<ContractError> error() {
    return Optional.ofNullable(error);
  }
}
