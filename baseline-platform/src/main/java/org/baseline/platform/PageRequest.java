package org.baseline.platform;

import java.util.List;

/** Which page of a list is wanted; pages count from 1. */
public record PageRequest(int number, int size) {
  public static final int DEFAULT_SIZE = 25;
  public static final int MAX_SIZE = 1000;
  private static final int MAX_NUMBER = Integer.MAX_VALUE / MAX_SIZE;

  public PageRequest {
    if (number < 1 || number > MAX_NUMBER) {
      throw Refusal.invalid("page", "page must be from 1 to " + MAX_NUMBER);
    }
    if (size < 1 || size > MAX_SIZE) {
      throw Refusal.invalid("rpp", "rpp must be from 1 to " + MAX_SIZE);
    }
  }

  public int offset() {
    return (number - 1) * size;
  }

  /** Cuts this page out of a list that is already in memory. */
  public <T> Page<T> of(List<T> all) {
    return new Page<>(all.stream().skip(offset()).limit(size).toList(), all.size());
  }
}
