package org.baseline.chain.notice;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;

/** An organization's wish that its notice be in a Shield, unless another party's is. */
record NoticeRequest(
    UUID organizationId,
    Address shield,
    String signersDigest,
    List<Address> signers,
    String signature,
    int tries) {}
