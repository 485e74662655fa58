package org.baseline.chain.following;

import java.util.List;
import org.web3j.protocol.core.methods.response.Log;

/** What the follower learnt from the chain about one Shield, as it was stored at the time. */
sealed interface Finding {
  TrackedShield shield();

  record Located(TrackedShield shield, int height, long firstBlock) implements Finding {}

  record Scanned(TrackedShield shield, long toBlock, List<Log> logs) implements Finding {}

  record Unreadable(TrackedShield shield, String reason) implements Finding {}
}
