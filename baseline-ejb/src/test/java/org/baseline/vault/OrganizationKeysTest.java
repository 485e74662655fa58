package org.baseline.vault;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OrganizationKeysTest {
  @Test
  void pseudonymDependsOnTheNameAndOnThePrivateKey() {
    var ours = OrganizationKeys.generate();

    assertThat(ours.pseudonym("PO-1001"))
        .isEqualTo(ours.pseudonym("PO-1001"))
        .isNotEqualTo(ours.pseudonym("PO-1002"))
        .isNotEqualTo(OrganizationKeys.generate().pseudonym("PO-1001"));
  }
}
