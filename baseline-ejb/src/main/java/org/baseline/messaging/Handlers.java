package org.baseline.messaging;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.inject.Inject;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.envelope.MessageName;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import tools.jackson.core.JacksonException;

/** Finds the bean for each type of message and job, by the type argument that it declares. */
@ApplicationScoped
public class Handlers {
  /** A job together with the bean that does it. */
  public record Task<J extends Job>(JobHandler<J> handler, J job) {
    public void run() {
      handler.handle(job);
    }

    public void giveUp(String reason) {
      handler.gaveUp(job, reason);
    }

    void discard() {
      handler.discarded(job);
    }
  }

  private record OfMessage<M extends Message>(MessageHandler<M> handler, Class<? extends M> type) {
    static <M extends Message> List<OfMessage<M>> allOf(MessageHandler<M> handler, Bean<?> bean) {
      Class<M> declared = argumentOf(bean, MessageHandler.class);
      return typesOf(declared).map(type -> new OfMessage<>(handler, type)).toList();
    }

    void handle(UUID organizationId, Address sender, byte[] body, Instant arrivedAt) {
      handler.handle(new Received<M>(organizationId, sender, parse(body, type), arrivedAt));
    }
  }

  private record OfJob<J extends Job>(JobHandler<J> handler, Class<J> type) {
    static <J extends Job> OfJob<J> of(JobHandler<J> handler, Bean<?> bean) {
      return new OfJob<>(handler, argumentOf(bean, JobHandler.class));
    }

    Task<J> task(byte[] body) {
      return new Task<>(handler, parse(body, type));
    }
  }

  @Inject @Any Instance<MessageHandler<?>> messageHandlers;
  @Inject @Any Instance<JobHandler<?>> jobHandlers;

  private final Map<MessageName, OfMessage<?>> messages = new HashMap<>();
  private final Map<String, OfJob<?>> jobs = new HashMap<>();

  @PostConstruct
  void discover() {
    for (var handle : messageHandlers.handles()) {
      for (OfMessage<?> found : OfMessage.allOf(handle.get(), handle.getBean())) {
        register(messages, MessageName.of(found.type()), found);
      }
    }
    for (var handle : jobHandlers.handles()) {
      OfJob<?> found = OfJob.of(handle.get(), handle.getBean());
      register(jobs, Jobs.typeOf(found.type()).name(), found);
    }
  }

  /** Observing makes the bean, so a clash of names stops the start and not some later message. */
  void discoverAtStart(@Observes NodeStarting starting) {}

  public void handle(
      UUID organizationId, Address sender, MessageName name, byte[] body, Instant arrivedAt) {
    find(messages, name).handle(organizationId, sender, body, arrivedAt);
  }

  /** The protocol version that brought the message; 1 for one that this node does not know. */
  public int protocolOf(MessageName name) {
    OfMessage<?> known = messages.get(name);
    return known == null ? 1 : known.type().getAnnotation(MessageType.class).since();
  }

  /** The type itself or, for a sealed interface, every record that it permits at any depth. */
  static <M> Stream<Class<? extends M>> typesOf(Class<M> type) {
    if (!type.isSealed()) {
      return Stream.of(type);
    }
    return Stream.of(type.getPermittedSubclasses())
        .flatMap(permitted -> typesOf(permitted))
        .distinct()
        .map(permitted -> permitted.asSubclass(type));
  }

  boolean knowsJob(String type) {
    return jobs.containsKey(type);
  }

  public Task<?> task(String type, byte[] body) {
    return find(jobs, type).task(body);
  }

  private static <K, H> void register(Map<K, H> handlers, K name, H handler) {
    if (handlers.putIfAbsent(name, handler) != null) {
      throw new IllegalStateException("two beans handle " + name);
    }
  }

  private static <K, H> H find(Map<K, H> handlers, K name) {
    H handler = handlers.get(name);
    if (handler == null) {
      throw new Refusal(ErrorCode.INVALID, "this version of the node does not know " + name);
    }
    return handler;
  }

  @SuppressWarnings("unchecked") // The caller holds the bean as a role<T>, so T is this argument.
  private static <T> Class<T> argumentOf(Bean<?> bean, Class<?> role) {
    for (Type type : bean.getTypes()) {
      if (type instanceof ParameterizedType generic && generic.getRawType().equals(role)) {
        return (Class<T>) generic.getActualTypeArguments()[0];
      }
    }
    throw new IllegalStateException(bean + " does not say what it handles");
  }

  /** The parser's own complaint is left out, since it quotes the body. */
  private static <T> T parse(byte[] body, Class<T> type) {
    try {
      T value = Json.MAPPER.readValue(body, type);
      Completeness.check(type.getSimpleName(), value);
      return value;
    } catch (JacksonException e) {
      throw new Refusal(ErrorCode.INVALID, "the body is not a well-formed " + type.getSimpleName());
    }
  }
}
