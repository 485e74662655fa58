package org.baseline.chain.rpc;

import org.baseline.messaging.NotYet;

/** The chain cannot do it now, and may later. The message never holds the RPC address. */
public final class ChainUnavailable extends NotYet {
  public ChainUnavailable(String reason) {
    super(reason);
  }
}
