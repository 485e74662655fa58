package org.baseline.delivery.tryton;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import okhttp3.HttpUrl;
import org.baseline.delivery.SystemEvent;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.delivery.SystemType;
import org.baseline.delivery.connector.ConnectedSystem;
import org.baseline.delivery.connector.Connector;
import org.baseline.delivery.connector.ConnectorOptions;
import org.baseline.delivery.connector.Delivery;
import org.baseline.delivery.connector.Round;
import org.baseline.delivery.network.SystemNetwork;
import org.baseline.documents.model.Kind;
import org.baseline.documents.model.Order;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.trade.AgreedDocuments;
import tools.jackson.databind.JsonNode;

/** Connects a Tryton that buys, sells, or does both. */
@ApplicationScoped
class TrytonConnector implements Connector {
  private record Account(HttpUrl database, SystemLogin.Password login) {}

  private interface Work {
    void in(TrytonSession tryton) throws IOException;
  }

  /** A login costs Tryton a password's hash, and leaves a row there. */
  private final Cache<Account, TrytonSession.Ticket> tickets =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofHours(12)).build();

  @Inject SystemNetwork network;
  @Inject PurchaseSender purchases;
  @Inject Clock clock;

  @Override
  public SystemType type() {
    return SystemType.TRYTON;
  }

  @Override
  public void check(SystemOfRecord.Profile profile, SystemLogin login) {
    var _ = accountOf(profile, login);
    var _ = ConnectorOptions.read(profile, TrytonOptions.class);
    if (!profile.dataMappings().isEmpty()) {
      throw Refusal.invalid(
          "data_mappings", "Tryton takes trade documents as they are, with no data mapping");
    }
  }

  @Override
  public String serverOf(SystemOfRecord.Profile profile) {
    return SystemNetwork.originOf(profile.endpointUrl());
  }

  @Override
  public void tryOut(UUID organizationId, SystemOfRecord.Profile profile, SystemLogin login) {
    try {
      with(
          accountOf(profile, login),
          clock.instant().plus(network.timeout()),
          tryton -> {
            for (String code :
                ConnectorOptions.read(profile, TrytonOptions.class).partners().keySet()) {
              var _ = new SaleDrafts(tryton).idOf("party.party", "code", code);
            }
          });
    } catch (TrytonSession.Unauthorized e) {
      throw Refusal.invalid("auth", String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw Refusal.invalid("endpoint_url", "the system cannot be reached: " + e.getMessage());
    }
  }

  @Override
  public List<SystemEvent> usualEvents() {
    return List.of(SystemEvent.RECORD_AGREED, SystemEvent.RECORD_REJECTED);
  }

  /** Only orders mean anything to Tryton: a partner's, and one of its own that is lost. */
  @Override
  public void deliver(ConnectedSystem system, Delivery delivery) throws IOException {
    JsonNode data = delivery.notice().path("data");
    if (!data.path("type").asString("").equals(Kind.ORDER.id())) {
      return;
    }
    if (delivery.isOwn()) {
      if (data.hasNonNull("reason")) {
        purchases.noteLost(
            system, data.path("instance_key").asString(""), data.get("reason").asString());
      }
      return;
    }
    Account account = accountOf(system.profile(), system.login());
    String commitment = data.path("commitment").asString("");
    if (delivery.type().equals("record.overturned")) {
      with(
          account,
          delivery.deadline(),
          tryton -> new Sales(tryton, system.marks()).takeBack(commitment));
    } else if (delivery.type().equals("record.agreed")
        && AgreedDocuments.read(Kind.ORDER.id(), data.path("record")).orElse(null)
            instanceof Order order) {
      var buyer = new Address(data.path("proposer").asString());
      String party =
          ConnectorOptions.read(system.profile(), TrytonOptions.class)
              .partyOf(buyer)
              .orElseThrow(
                  () ->
                      new Refusal(
                          ErrorCode.INVALID,
                          "options.partners has no party for the buyer " + buyer.hex()));
      with(
          account,
          delivery.deadline(),
          tryton ->
              new Sales(tryton, system.marks()).book(order, party, commitment, delivery.id()));
    }
  }

  @Override
  public boolean collects() {
    return true;
  }

  @Override
  public void collect(ConnectedSystem system, Round round) throws IOException {
    TrytonOptions options = ConnectorOptions.read(system.profile(), TrytonOptions.class);
    if (options.sendsPurchases()) {
      purchases.noteFirstDay(system);
      with(
          accountOf(system.profile(), system.login()),
          round.deadline(),
          tryton -> purchases.sendNew(tryton, system, options, round));
    }
  }

  /** All work here may be done twice, so it starts over if the session has ended. */
  private void with(Account account, Instant deadline, Work work) throws IOException {
    TrytonSession.Ticket kept = tickets.getIfPresent(account);
    if (kept != null) {
      try {
        work.in(new TrytonSession(network.client(), account.database(), kept, deadline));
        return;
      } catch (TrytonSession.Unauthorized _) {
        tickets.invalidate(account);
      }
    }
    TrytonSession.Ticket ticket =
        TrytonSession.logIn(network.client(), account.database(), account.login(), deadline);
    tickets.put(account, ticket);
    work.in(new TrytonSession(network.client(), account.database(), ticket, deadline));
  }

  private Account accountOf(SystemOfRecord.Profile profile, SystemLogin login) {
    HttpUrl given = network.endpoint(profile.endpointUrl());
    if (given.encodedPath().equals("/")) {
      throw Refusal.invalid(
          "endpoint_url", "endpoint_url must end in the name of Tryton's database");
    }
    return new Account(
        given.encodedPath().endsWith("/") ? given : given.newBuilder().addPathSegment("").build(),
        login
            .password()
            .orElseThrow(() -> Refusal.invalid("auth", "Tryton takes a username and a password")));
  }
}
