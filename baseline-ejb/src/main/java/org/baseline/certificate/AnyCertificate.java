package org.baseline.certificate;

import java.util.List;
import java.util.UUID;
import org.baseline.certificate.Certificate.Anchor;
import org.baseline.certificate.Certificate.KeyOrigin;
import org.baseline.certificate.instance.Party;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** What certificates of every version have. */
sealed interface AnyCertificate permits Certificate, ProcessCertificate {
  /** An agreed execution, as {@link Certificate.Entry} describes it. */
  interface Agreed {
    int step();

    List<Fr> publicInputs();

    String proof();

    List<String> signatures();

    @Nullable MerklePath merklePath();

    /** Whether the record, or a part of it, is shown. */
    boolean showsRecord();
  }

  Address issuer();

  KeyOrigin setup();

  UUID instanceId();

  Fr secret();

  List<Party> parties();

  List<? extends Agreed> executions();

  Anchor chain();

  Certificate.@Nullable Keys keys();

  /** With the chain and the Shield, the instance's only name that its parties have signed. */
  default Fr signersDigest() {
    return executions().getFirst().publicInputs().get(2);
  }
}
