package org.baseline.platform;

import java.util.List;
import java.util.function.Function;

/** One page of a list, with the length of the whole. */
public record Page<T>(List<T> items, long total) {
  public static <T> Page<T> whole(List<T> all) {
    return new Page<>(all, all.size());
  }

  public <R> Page<R> map(Function<? super T, R> shape) {
    return new Page<>(items.stream().<R>map(shape).toList(), total);
  }
}
