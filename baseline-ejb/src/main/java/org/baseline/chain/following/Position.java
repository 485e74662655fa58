package org.baseline.chain.following;

import java.util.List;
import java.util.Optional;
import org.baseline.chain.rpc.BlockId;

/**
 * How far the stored trees have got.
 *
 * @param oldestUnsettled the block of the oldest leaf that is not final yet
 */
record Position(
    Optional<BlockId> cursor, List<TrackedShield> shields, Optional<Long> oldestUnsettled) {
  /** Whether storing these findings would do more than move the cursor to the tip. */
  boolean isChangedBy(List<Finding> findings, long tip, long lastFinal) {
    return oldestUnsettled.filter(block -> block <= lastFinal).isPresent()
        || !findings.stream()
            .allMatch(
                finding ->
                    finding instanceof Finding.Scanned scanned
                        && scanned.toBlock() == tip
                        && scanned.logs().isEmpty());
  }
}
