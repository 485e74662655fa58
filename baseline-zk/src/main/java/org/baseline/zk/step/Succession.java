package org.baseline.zk.step;

import java.util.List;
import java.util.Optional;

/** Which step may come next. Steps count from 0. */
public interface Succession {
  /** Where an instance is that has taken no step. */
  int START = -1;

  /** The steps that may directly follow. */
  List<Integer> after(int last);

  boolean mayFollow(int last, int step);

  /** Whether the step may still come, directly or after others. */
  boolean mayStillCome(int last, int step);

  boolean endsWith(int last);

  /** Why a step of this workflow may not follow; empty if it may. */
  Optional<String> objectionTo(int last, int step);
}
