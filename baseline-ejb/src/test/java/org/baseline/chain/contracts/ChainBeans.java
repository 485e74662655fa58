package org.baseline.chain.contracts;

import static org.awaitility.Awaitility.await;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceContext;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.baseline.chain.anchoring.Batcher;
import org.baseline.chain.following.Follower;
import org.baseline.chain.notice.NoticeSender;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.sending.ChainTransaction;
import org.baseline.chain.sending.Sender;
import org.baseline.chain.sending.TransactionBroadcaster;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.Jobs;
import org.baseline.localnet.Database;
import org.baseline.platform.Json;
import org.baseline.platform.Loops;
import org.baseline.platform.Meters;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.flywaydb.core.Flyway;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * A node's chain connector on a real database and chain, with no container. Its loops take turns on
 * the test's thread, each turn in one transaction, and only while the test waits.
 */
final class ChainBeans implements AutoCloseable {
  static final int CONFIRMATIONS = 2;

  private final Map<Class<?>, Object> beans = new HashMap<>();
  private final List<Object> events = new ArrayList<>();
  private final Deque<Job> jobs = new ArrayDeque<>();
  private final Deque<Runnable> afterCommit = new ArrayDeque<>();
  private final EntityManagerFactory factory;
  private final EntityManager entities;

  ChainBeans(Database database, TestChain chain) throws ReflectiveOperationException {
    var source = (PGSimpleDataSource) database.source();
    source.setStringType("unspecified");
    Flyway.configure().dataSource(source).load().migrate();
    factory =
        Persistence.createEntityManagerFactory(
            "baseline",
            Map.of(
                "jakarta.persistence.transactionType", "RESOURCE_LOCAL",
                "jakarta.persistence.jtaDataSource", "",
                "jakarta.persistence.nonJtaDataSource", source));
    entities = factory.createEntityManager();
    beans.put(Clock.class, Clock.systemUTC());
    beans.put(Loops.class, new Loops());
    beans.put(Meters.class, new Meters());
    beans.put(Jobs.class, new Later());
    beans.put(Transactions.class, new WithinTheTurn());
    wire(Sender.class, new SendingWhileItWaits());
    start(
        Map.of(
            Setting.CHAIN_RPC, chain.anvil.url(),
            Setting.CHAIN_GAS_KEY, chain.anvil.fundedAccount().privateKey(),
            Setting.CHAIN_CONFIRMATIONS, String.valueOf(CONFIRMATIONS)));
  }

  <T> T get(Class<T> type) {
    try {
      if (!beans.containsKey(type)) {
        Constructor<T> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        wire(type, constructor.newInstance());
      }
      return type.cast(beans.get(type));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  <T> List<T> fired(Class<T> type) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  <T> T ask(Supplier<T> work) {
    entities.getTransaction().begin();
    try {
      T result = work.get();
      entities.getTransaction().commit();
      afterCommit.forEach(Runnable::run);
      return result;
    } finally {
      if (entities.getTransaction().isActive()) {
        entities.getTransaction().rollback();
      }
      afterCommit.clear();
      entities.clear();
    }
  }

  void run(Runnable work) {
    ask(
        () -> {
          work.run();
          return true;
        });
  }

  /** Lets each loop have a turn, again and again. */
  void workUntil(BooleanSupplier done) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              work();
              return ask(done::getAsBoolean);
            });
  }

  void work() {
    run(get(Batcher.class)::anchorWhatIsDue);
    run(get(NoticeSender.class)::sendWhatIsDue);
    run(get(TransactionBroadcaster.class)::makeRound);
    run(get(Follower.class)::catchUp);
    while (!jobs.isEmpty()) {
      run(() -> handle(jobs.remove()));
    }
  }

  @SuppressWarnings("unchecked") // Each of these jobs is declared inside its handler.
  private void handle(Job job) {
    ((JobHandler<Job>) get(job.getClass().getEnclosingClass()))
        .handle(Json.read(Json.write(job), job.getClass()));
  }

  private void start(Map<Setting, String> settings) throws ReflectiveOperationException {
    Method start = Chain.class.getDeclaredMethod("readSettings", NodeStarting.class);
    start.setAccessible(true);
    settings.forEach((setting, value) -> System.setProperty(setting.key(), value));
    try {
      start.invoke(get(Chain.class), new NodeStarting());
    } finally {
      settings.keySet().forEach(setting -> System.clearProperty(setting.key()));
    }
  }

  private void wire(Class<?> type, Object bean) throws IllegalAccessException {
    beans.put(type, bean);
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        if (field.isAnnotationPresent(PersistenceContext.class)) {
          field.setAccessible(true);
          field.set(bean, entities);
        } else if (field.isAnnotationPresent(Inject.class)) {
          field.setAccessible(true);
          field.set(bean, field.getType() == Event.class ? recorder() : get(field.getType()));
        }
      }
    }
  }

  private Object recorder() {
    return Proxy.newProxyInstance(
        ChainBeans.class.getClassLoader(),
        new Class<?>[] {Event.class},
        (_, _, arguments) -> events.add(arguments[0]));
  }

  @Override
  public void close() {
    ask(get(Chain.class)::evm).close();
    factory.close();
  }

  private final class Later extends Jobs {
    @Override
    public void submit(Job job) {
      jobs.add(job);
    }

    @Override
    public void submitLocally(Job job) {
      jobs.add(job);
    }
  }

  private final class SendingWhileItWaits extends Sender {
    @Override
    public void await(ChainTransaction transaction) {
      get(TransactionBroadcaster.class).expectWork();
      get(TransactionBroadcaster.class).makeRound();
      Awaitility.await()
          .pollInSameThread()
          .atMost(Duration.ofMinutes(1))
          .until(() -> get(Chain.class).evm().receipt(transaction.hashes().getFirst()).isPresent());
    }
  }

  private final class WithinTheTurn extends Transactions {
    @Override
    public <T> T inNewTransaction(Supplier<T> work) {
      T result = work.get();
      entities.flush();
      entities.clear();
      return result;
    }

    @Override
    public void inNewTransaction(Runnable work) {
      work.run();
      entities.flush();
      entities.clear();
    }

    @Override
    public <T> T remembered(Object key, Supplier<T> source) {
      return source.get();
    }

    @Override
    public void afterCommit(Runnable action) {
      afterCommit.add(action);
    }
  }
}
