package org.baseline.delivery.tryton;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import okhttp3.HttpUrl;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.connector.Marks;
import org.baseline.delivery.network.LoopbackClient;
import org.baseline.documents.model.Order;

/**
 * The connector's selling side with no node, for notices that only a fork of the chain would bring.
 */
public final class SalesDesk implements Marks {
  private final SortedMap<String, String> marks = new TreeMap<>();
  private final Sales sales;

  public SalesDesk(String url, Map<String, String> login) throws IOException {
    var client = LoopbackClient.create();
    HttpUrl database = HttpUrl.get(url + "/");
    Instant deadline = Instant.now().plus(Duration.ofMinutes(5));
    var password = new SystemLogin.Password(login.get("username"), login.get("password"));
    sales =
        new Sales(
            new TrytonSession(
                client,
                database,
                TrytonSession.logIn(client, database, password, deadline),
                deadline),
            this);
  }

  public void book(Order order, String commitment) throws IOException {
    sales.book(order, "BUYER", commitment, UUID.nameUUIDFromBytes(commitment.getBytes(UTF_8)));
  }

  public void takeBack(String commitment) throws IOException {
    sales.takeBack(commitment);
  }

  @Override
  public Optional<String> get(String name) {
    return Optional.ofNullable(marks.get(name));
  }

  @Override
  public boolean add(String name, String value) {
    return marks.putIfAbsent(name, value) == null;
  }

  @Override
  public void put(String name, String value) {
    marks.put(name, value);
  }

  @Override
  public void remove(String name) {
    marks.remove(name);
  }

  @Override
  public SortedMap<String, String> startingWith(String prefix) {
    return marks.subMap(prefix, prefix + Character.MAX_VALUE);
  }
}
