package org.baseline.zk.curve;

/** Names the group on the curve over the base field, so that its points have a type. */
public final class G1 {
  public static final Group<G1> GROUP = new Group<>(1);

  private G1() {}
}
