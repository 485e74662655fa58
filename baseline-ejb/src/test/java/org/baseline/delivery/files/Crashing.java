package org.baseline.delivery.files;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.function.Executable;

/** Lets so many calls happen, on whatever it wraps, and stops the node right after the last. */
final class Crashing {
  /** Nothing in the node catches it. */
  static final class Crash extends Error {}

  private int callsLeft;

  Crashing(int calls) {
    callsLeft = calls;
  }

  <T> T wrap(Class<T> type, T real) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (_, method, arguments) -> {
              Object result;
              try {
                result = method.invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
              }
              if (--callsLeft == 0) {
                throw new Crash();
              }
              return result;
            }));
  }

  /** False if the work ended before its calls were used up. */
  static boolean crashes(Executable work) throws Throwable {
    try {
      work.execute();
      return false;
    } catch (Crash expected) {
      return true;
    }
  }
}
