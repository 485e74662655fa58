package org.baseline.nats;

import jakarta.resource.spi.ActivationSpec;
import jakarta.resource.spi.BootstrapContext;
import jakarta.resource.spi.ResourceAdapter;
import jakarta.resource.spi.ResourceAdapterInternalException;
import jakarta.resource.spi.UnavailableException;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import jakarta.resource.spi.work.WorkException;
import jakarta.resource.spi.work.WorkManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Timer;
import java.util.concurrent.atomic.AtomicReference;
import javax.transaction.xa.XAResource;
import org.jspecify.annotations.Nullable;

/**
 * The resource adapter. The server tells it which bean serves which queue, but nothing flows until
 * the application, once it is ready, opens the queue on a broker of its choice.
 */
public class JetStreamAdapter implements ResourceAdapter {
  // The specification gives an application no portable way to reach an inbound adapter.
  private static final AtomicReference<JetStreamAdapter> DEPLOYED = new AtomicReference<>();

  private final Map<String, MessageEndpointFactory> beans = new HashMap<>();
  private final Map<String, List<Worker>> workers = new HashMap<>();
  private @Nullable WorkManager threads;
  private @Nullable Timer timer;

  public static JetStreamAdapter deployed() {
    return Objects.requireNonNull(DEPLOYED.get(), "baseline-nats.rar is not deployed");
  }

  /** Starts that many workers for the bean that serves the name, unless they run already. */
  public synchronized void open(String name, Broker broker, WorkQueue queue, int concurrency) {
    MessageEndpointFactory bean = beans.get(name);
    if (bean == null || threads == null || timer == null) {
      throw new IllegalStateException("no message-driven bean serves the queue " + name + " yet");
    }
    List<Worker> running = workers.computeIfAbsent(name, _ -> new ArrayList<>());
    try {
      while (running.size() < concurrency) {
        var worker = new Worker(broker, queue, bean, timer);
        threads.scheduleWork(worker);
        running.add(worker);
      }
    } catch (WorkException e) {
      throw new IllegalStateException("the server has no thread for the queue " + name, e);
    }
  }

  @Override
  public synchronized void start(BootstrapContext context) throws ResourceAdapterInternalException {
    threads = context.getWorkManager();
    try {
      timer = context.createTimer();
    } catch (UnavailableException e) {
      throw new ResourceAdapterInternalException(e);
    }
    DEPLOYED.set(this);
  }

  @Override
  public synchronized void stop() {
    DEPLOYED.compareAndSet(this, null);
    List.copyOf(workers.keySet()).forEach(this::close);
    if (timer != null) {
      timer.cancel();
    }
  }

  @Override
  public synchronized void endpointActivation(MessageEndpointFactory bean, ActivationSpec spec) {
    beans.put(((QueueActivation) spec).getQueue(), bean);
  }

  @Override
  public synchronized void endpointDeactivation(MessageEndpointFactory bean, ActivationSpec spec) {
    close(((QueueActivation) spec).getQueue());
  }

  private void close(String name) {
    beans.remove(name);
    workers.getOrDefault(name, List.of()).forEach(Worker::release);
    workers.remove(name);
  }

  @Override
  public XAResource[] getXAResources(ActivationSpec[] specs) {
    return new XAResource[0];
  }

  // The specification demands that an adapter declare these two.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
