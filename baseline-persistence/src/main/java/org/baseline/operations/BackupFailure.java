package org.baseline.operations;

/** A backup could not be taken or restored, for a reason that the operator can act on. */
public final class BackupFailure extends RuntimeException {
  BackupFailure(String reason) {
    super(reason);
  }

  BackupFailure(String reason, Exception cause) {
    super(reason + ": " + cause.getMessage(), cause);
  }
}
