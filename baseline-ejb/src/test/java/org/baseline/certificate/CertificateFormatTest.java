package org.baseline.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.platform.FormatOne;
import org.junit.jupiter.api.Test;

/**
 * A certificate of release 0.1.0, which holds the encodings of proofs, keys, signatures, one-time
 * signers, Merkle paths and the seal. Its proving keys, 2.7 MB, are left out; the upgrade test
 * verifies one that has them.
 */
class CertificateFormatTest {
  @Test
  void releasedCertificateStillHolds() {
    Findings findings = CertificateCheck.of(FormatOne.json("certificate.json"));

    assertThat(String.join("\n", findings.lines()))
        .containsSubsequence(
            "signers  0x008baf35789f062925fa7a6561f8a9df41531c883423164a446d517545c1ee36",
            "level > previous.level",
            "{\"level\":7.25,\"note\":\"shown\"}",
            "Proven",
            "2 proofs",
            "Every party signed",
            "0x1257916e08f3e0dd45b77d1560cf3cf32610b06c350780a096a0e1ce5c9e5f7c",
            "instance f76c4c27-a6cf-828e-8b93-fe6c3d70573b of \"Gauge\", version \"1.0.0\"");
  }
}
