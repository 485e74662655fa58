package org.baseline.claims;

import org.baseline.platform.CamelCase;

/** The kinds of subject, each with the field of {@code ref} that names one. */
@CamelCase
enum SubjectType {
  TOKEN("mint"),
  ACCOUNT("accountAddress"),
  CONTRACT("programId"),
  POOL("poolAddress"),
  TX("txHash"),
  COHORT("accountAddress");

  private final String refField;

  SubjectType(String refField) {
    this.refField = refField;
  }

  String refField() {
    return refField;
  }
}
