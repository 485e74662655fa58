package org.baseline.claims.model;

import org.baseline.platform.CamelCase;

/** The kinds of subject, each with the field of {@code ref} that names one. */
@CamelCase
public enum SubjectType {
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
