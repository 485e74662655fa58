package org.baseline.delivery.tryton;

import static org.baseline.delivery.tryton.TrytonValues.midnightOf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.baseline.delivery.connector.ConnectedSystem;
import org.baseline.delivery.connector.Marks;
import org.baseline.delivery.connector.Round;
import org.baseline.documents.model.DocumentFault;
import org.baseline.documents.model.Order;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.trade.DocumentIntake;
import org.baseline.trade.Partners;
import tools.jackson.databind.JsonNode;

/**
 * Sends each confirmed purchase to its supplier, and again when its terms change. The mark that
 * says so commits with the record, so a crash neither loses a purchase nor repeats one.
 */
@ApplicationScoped
class PurchaseSender {
  private static final String SINCE = "since/1";
  private static final String LOOKED = "looked/1";

  /** By a purchase's id: when it was last changed, and why it could not be queued. */
  private static final String SEEN = "seen/1/";

  private static final String REFUSED = "refused/1/";

  /** By its number: the terms that were sent, and why they did not stand. */
  private static final String SENT = "sent/1/";

  private static final String LOST = "lost/1/";
  private static final int PAGE = 200;

  @Inject DocumentIntake intake;
  @Inject Transactions transactions;
  @Inject Clock clock;

  /** Before Tryton is first reached, so that a purchase is not missed while it is down. */
  void noteFirstDay(ConnectedSystem system) {
    system.marks().add(SINCE, LocalDate.now(clock).toString());
  }

  /** The next round reports it, and the purchase is sent again when it is next changed. */
  void noteLost(ConnectedSystem system, String number, String reason) {
    transactions.inNewTransaction(
        () -> {
          if (system.marks().get(SENT + number).isPresent()) {
            system.marks().put(LOST + number, "purchase " + number + " does not stand: " + reason);
            system.marks().put(SENT + number, "");
          }
        });
  }

  void sendNew(TrytonSession tryton, ConnectedSystem system, TrytonOptions options, Round round)
      throws IOException {
    Marks marks = system.marks();
    marks
        .startingWith(LOST)
        .forEach(
            (name, reason) -> {
              round.failed(reason);
              marks.remove(name);
            });
    LocalDate since =
        Optional.ofNullable(options.since())
            .orElseGet(() -> LocalDate.parse(marks.get(SINCE).orElseThrow()));
    // Other partners, or another first day, call for a look at everything again.
    String scope = " " + since + new TreeMap<>(options.partners());
    LocalDate today = LocalDate.now(clock);
    LocalDate changedFrom =
        marks
            .get(LOOKED)
            .filter(it -> it.endsWith(scope))
            .map(it -> LocalDate.parse(it.replace(scope, "")))
            .orElse(LocalDate.EPOCH);
    List<Long> refused =
        marks.startingWith(REFUSED).keySet().stream()
            .map(name -> Long.valueOf(name.replace(REFUSED, "")))
            .toList();
    List<?> wanted =
        List.of(
            List.of("state", "in", List.of("confirmed", "processing", "done", "cancelled")),
            List.of("party.code", "in", options.partners().keySet()),
            List.of(
                "OR",
                List.of("purchase_date", ">=", TrytonValues.of(since)),
                List.of("create_date", ">=", midnightOf(since))),
            // A day's margin covers the two clocks, and a transaction that commits late.
            List.of(
                "OR",
                List.of("write_date", ">=", midnightOf(changedFrom.minusDays(1))),
                List.of("id", "in", refused)));
    List<JsonNode> page = List.of();
    do {
      long after = page.isEmpty() ? 0 : page.getLast().path("id").asLong();
      page =
          tryton.searchFirst(
              PAGE, "purchase.purchase", PurchaseOrders.FIELDS, wanted, List.of("id", ">", after));
      for (JsonNode purchase : page) {
        if (!marks
            .get(SEEN + purchase.path("id"))
            .equals(Optional.of(purchase.path("write_date").toString()))) {
          // One that is refused again and again must not keep the others waiting.
          if (!round.hasTime()) {
            if (refused.contains(purchase.path("id").asLong())) {
              continue;
            }
            return;
          }
          trySending(tryton, system, options, purchase, round);
        }
      }
    } while (page.size() == PAGE);
    marks.put(LOOKED, today + scope);
  }

  /** A refusal shows once in the system's health, and the purchase is tried in every round. */
  private void trySending(
      TrytonSession tryton,
      ConnectedSystem system,
      TrytonOptions options,
      JsonNode purchase,
      Round round)
      throws IOException {
    String id = purchase.path("id").toString();
    String name = "purchase " + purchase.path("number").asString(id);
    Marks marks = system.marks();
    try {
      boolean cancelled = purchase.path("state").asString().equals("cancelled");
      Optional<Order> order =
          cancelled ? Optional.empty() : Optional.of(PurchaseOrders.read(tryton, purchase));
      transactions.inNewTransaction(
          () -> {
            order.ifPresent(it -> send(it, purchase, system, options));
            marks.put(SEEN + id, purchase.path("write_date").toString());
            marks.remove(REFUSED + id);
          });
      if (cancelled && marks.get(SENT + purchase.path("number").asString("")).isPresent()) {
        round.failed(
            name
                + " was cancelled after it was sent; terminate its instance, and tell the supplier");
      }
    } catch (Refusal | DocumentFault e) {
      if (e instanceof Refusal refusal && refusal.code() == ErrorCode.TOO_MANY_REQUESTS) {
        throw refusal;
      }
      String reason = name + " is not sent: " + e.getMessage();
      if (!marks.get(REFUSED + id).equals(Optional.of(reason))) {
        marks.put(REFUSED + id, reason);
        round.failed(reason);
      }
    }
  }

  private void send(Order order, JsonNode purchase, ConnectedSystem system, TrytonOptions options) {
    String terms = PurchaseOrders.digestOfTerms(order);
    if (!system.marks().get(SENT + order.number()).equals(Optional.of(terms))) {
      String supplier =
          Refusal.required("party", options.partners().get(purchase.at("/party./code").asString()))
              .hex();
      intake.take(
          system.organizationId(),
          order,
          purchase.path("write_date").toString(),
          new DocumentIntake.Terms(
              system.workgroupId(), options.workflowId(), Map.of(Partners.ANYONE, supplier), null));
      system.marks().put(SENT + order.number(), terms);
    }
  }
}
