package org.baseline.platform;

import java.util.List;
import java.util.function.Function;

/** One page of a list, with the length of the whole. */
public record Page<T>(List<T> items, long total) {
  public <R> Page<R> map(Function<? super T, R> shape) {
    return new Page<>(items.stream().<R>map(shape).toList(), total);
  }
}
