package org.baseline.localnet;

/** Follows Payara Micro's log, since it calls itself ready even when the application has failed. */
final class Deployment {
  private boolean deployed;

  /** Takes the next line, and says whether it ends a start that went wrong. */
  boolean failsWith(String line) {
    deployed |= line.contains(": baseline was successfully deployed");
    return !deployed && line.contains(") ready in ");
  }
}
