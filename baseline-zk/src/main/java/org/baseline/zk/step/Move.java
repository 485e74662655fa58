package org.baseline.zk.step;

import java.time.Instant;
import java.util.List;
import org.baseline.zk.field.Fr;

/**
 * What a step changes in a state. Format 1 binds only the step and the record.
 *
 * @param previous the hash of the state before
 * @param record its commitment
 * @param stamp a digest of what else the parties agree on, such as who proposed the step
 * @param ledger the commitments of all entries afterwards
 */
public record Move(int step, Fr previous, Fr record, Instant time, Fr stamp, List<Fr> ledger) {}
