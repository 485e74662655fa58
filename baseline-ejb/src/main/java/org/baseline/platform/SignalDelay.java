package org.baseline.platform;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task when a signal comes, and only then lets the JVM act on it. A shutdown hook would not
 * do: it runs beside the server's own, which closes the connections.
 *
 * <p>The JDK keeps {@code sun.misc.Signal} for this (JEP 260). It is called by reflection because
 * the compiler's warning about it cannot be suppressed.
 */
final class SignalDelay {
  private static final Logger LOG = Logger.getLogger(SignalDelay.class.getName());

  private final Class<?> signalType;
  private final Class<?> handlerType;
  private final Object signal;
  private final Runnable task;
  private volatile @Nullable Object former;

  private SignalDelay(String name, Runnable task) throws ReflectiveOperationException {
    this.signalType = Class.forName("sun.misc.Signal");
    this.handlerType = Class.forName("sun.misc.SignalHandler");
    this.signal = signalType.getConstructor(String.class).newInstance(name);
    this.task = task;
  }

  /** Empty where the JVM or the server keeps the signal to itself. */
  static Optional<SignalDelay> install(String name, Runnable task) {
    try {
      var delay = new SignalDelay(name, task);
      MethodHandle receive =
          MethodHandles.lookup()
              .bind(delay, "receive", MethodType.methodType(void.class, Object.class));
      delay.former =
          delay.handleWith(MethodHandleProxies.asInterfaceInstance(delay.handlerType, receive));
      return Optional.of(delay);
    } catch (ReflectiveOperationException e) {
      LOG.warning(() -> "the node will not finish its work on SIG" + name + ": " + e);
      return Optional.empty();
    }
  }

  void remove() {
    try {
      handleWith(former);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot give " + signal + " back to the server", e);
    }
  }

  void receive(Object received) throws ReflectiveOperationException {
    try {
      task.run();
    } finally {
      handlerType.getMethod("handle", signalType).invoke(former, received);
    }
  }

  private Object handleWith(@Nullable Object handler) throws ReflectiveOperationException {
    return signalType.getMethod("handle", signalType, handlerType).invoke(null, signal, handler);
  }
}
