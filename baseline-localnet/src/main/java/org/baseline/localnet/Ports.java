package org.baseline.localnet;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Finds ports on loopback. */
public final class Ports {
  static final String LOOPBACK = "127.0.0.1";

  private static final int LAST = 65_535;

  // Below the range of outgoing connections, so a stopped server finds its port free again.
  private static final int LOWEST = 15_000;
  private static final int HIGHEST = 32_000;

  // A server binds its port some time after it was given one.
  private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

  private Ports() {}

  public static int free() {
    return firstFree(ThreadLocalRandom.current().ints(1000, LOWEST, HIGHEST));
  }

  /** The preferred port, or the nearest above it that is free and not spoken for. */
  static int freeFrom(int preferred, Collection<Integer> spokenFor) {
    return firstFree(
        IntStream.rangeClosed(preferred, LAST).filter(port -> !spokenFor.contains(port)));
  }

  static void check(int port) {
    if (port < 1 || port > LAST) {
      throw new LocalFailure(port + " is not a port: they go from 1 to " + LAST);
    }
  }

  static boolean isFree(int port) {
    return isFree(new InetSocketAddress(InetAddress.ofLiteral(LOOPBACK), port));
  }

  static boolean isFree(InetSocketAddress address) {
    try (var socket = new ServerSocket()) {
      socket.bind(address);
      return true;
    } catch (IOException taken) {
      return false;
    }
  }

  private static int firstFree(IntStream candidates) {
    return candidates
        .filter(port -> isFree(port) && GIVEN.add(port))
        .findFirst()
        .orElseThrow(() -> new LocalFailure("no port is free on " + LOOPBACK));
  }
}
