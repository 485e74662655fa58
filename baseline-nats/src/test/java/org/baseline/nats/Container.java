package org.baseline.nats;

import jakarta.resource.ResourceException;
import jakarta.resource.spi.BootstrapContext;
import jakarta.resource.spi.endpoint.MessageEndpoint;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import jakarta.resource.spi.work.Work;
import jakarta.resource.spi.work.WorkManager;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.Timer;

/** The little that the adapter asks of an application server: threads, a timer and endpoints. */
final class Container {
  private Container() {}

  static JetStreamAdapter deploy(String queue, QueueListener bean) throws ResourceException {
    WorkManager threads =
        proxy(
            WorkManager.class,
            (_, _, arguments) -> Thread.ofPlatform().daemon().start((Work) arguments[0]));
    var adapter = new JetStreamAdapter();
    adapter.start(
        proxy(
            BootstrapContext.class,
            (_, method, _) -> method.getName().equals("createTimer") ? new Timer(true) : threads));
    var activation = new QueueActivation();
    activation.setQueue(queue);
    adapter.endpointActivation(
        proxy(MessageEndpointFactory.class, (_, _, _) -> endpointOf(bean)), activation);
    return adapter;
  }

  private interface Endpoint extends MessageEndpoint, QueueListener {}

  private static Endpoint endpointOf(QueueListener bean) {
    return proxy(
        Endpoint.class,
        (_, method, arguments) ->
            method.getName().equals("onMessage")
                ? bean.onMessage(
                    (String) arguments[0], (byte[]) arguments[1], (Instant) arguments[2])
                : null);
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Container.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
