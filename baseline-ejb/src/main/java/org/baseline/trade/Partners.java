package org.baseline.trade;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.baseline.documents.model.Party;
import org.baseline.documents.model.TradeDocument;
import org.baseline.platform.Refusal;

/** Which member an id, a VAT number or a name in a document stands for, as an admin has said. */
public record Partners(Map<String, String> members) {
  /** In place of an identifier: the member for all other recipients. */
  public static final String ANYONE = "*";

  /** Refuses a document whose issuer is said to be another member than the one who sent it. */
  public void requireIssuedBy(TradeDocument document, Predicate<String> isSender) {
    for (String member : membersFor(document.issuer())) {
      if (!isSender.test(member)) {
        throw Refusal.invalid(
            "partners",
            "%s is made out in the name of %s, and another member sent it"
                .formatted(document.title(), member));
      }
    }
  }

  /**
   * Empty if no partners are named: the order's instance, or the only member who could be, decides.
   */
  Optional<String> recipientOf(TradeDocument document) {
    List<String> named = membersFor(document.recipient());
    if (!members.isEmpty()
        && (named.size() > 1 || (named.isEmpty() && !members.containsKey(ANYONE)))) {
      throw Refusal.invalid(
          "partners",
          "%s is for %s, for whom partners has %s"
              .formatted(
                  document.title(),
                  namesOf(document.recipient()),
                  named.isEmpty() ? "no member" : "several members"));
    }
    return named.stream().findFirst().or(() -> Optional.ofNullable(members.get(ANYONE)));
  }

  /** Going by what an admin has said of them, or else by their names. */
  boolean areForOneRecipient(List<TradeDocument> documents) {
    return documents.stream()
            .map(TradeDocument::recipient)
            .map(party -> membersFor(party).isEmpty() ? party.map(Party::name) : membersFor(party))
            .distinct()
            .count()
        == 1;
  }

  private List<String> membersFor(Optional<Party> party) {
    return namesOf(party).stream()
        .filter(name -> !name.equals(ANYONE))
        .map(members::get)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static List<String> namesOf(Optional<Party> party) {
    return Stream.concat(
            party.stream()
                .flatMap(it -> it.identifiers().stream())
                .flatMap(
                    it ->
                        it.scheme() == null
                            ? Stream.of(it.id())
                            : Stream.of(it.scheme() + ":" + it.id(), it.id())),
            party.map(Party::name).stream())
        .distinct()
        .toList();
  }
}
