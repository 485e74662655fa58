package org.baseline.system.support;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baseline.localnet.Reply;

/** Many clients at once. */
public final class Crowd {
  private Crowd() {}

  public static List<Reply> send(int clients, int requests, IntFunction<Reply> request) {
    try (var threads = Executors.newFixedThreadPool(clients)) {
      return IntStream.range(0, requests)
          .mapToObj(i -> CompletableFuture.supplyAsync(() -> request.apply(i), threads))
          .toList()
          .stream()
          .map(CompletableFuture::join)
          .toList();
    }
  }
}
