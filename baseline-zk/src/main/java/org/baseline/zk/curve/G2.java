package org.baseline.zk.curve;

/** Names the group on the twist over the quadratic extension, so that its points have a type. */
public final class G2 {
  public static final Group<G2> GROUP = new Group<>(2);

  private G2() {}
}
