package org.baseline.nats;

import java.time.Duration;

/** What the broker is to do with a message that a listener has seen. */
public sealed interface Verdict {
  Verdict DONE = new Done();

  /** Forget it. */
  record Done() implements Verdict {}

  /** Deliver it again after the pause. */
  record Again(Duration pause) implements Verdict {}
}
