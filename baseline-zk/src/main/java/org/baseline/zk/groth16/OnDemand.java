package org.baseline.zk.groth16;

import java.util.AbstractList;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * A list that makes an item each time it is asked and keeps none, for what is too large to hold.
 */
public final class OnDemand<T> extends AbstractList<T> {
  private final int size;
  private final IntFunction<T> maker;

  public OnDemand(int size, IntFunction<T> maker) {
    this.size = size;
    this.maker = maker;
  }

  @Override
  public T get(int index) {
    return maker.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
