package org.baseline.certificate.exit;

import java.util.Map;
import java.util.Optional;
import org.baseline.certificate.instance.HeadReport;
import org.baseline.platform.Address;

/**
 * What the chain adds to an exit proof that it does not contradict.
 *
 * @param names those that the parties have given themselves in the registry
 * @param receivables for each record shown that can have a token
 */
record ExitStanding(
    HeadReport head,
    Optional<Address> noticeBy,
    Map<Address, String> names,
    Map<ExitProof.Shown, Receivable> receivables) {}
