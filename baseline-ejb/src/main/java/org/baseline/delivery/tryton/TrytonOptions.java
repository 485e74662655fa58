package org.baseline.delivery.tryton;

import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What an admin says of a Tryton.
 *
 * @param partners the member's address, for the code of each party that is one
 * @param since the first day whose purchases are sent
 * @param purchases false for a Tryton that only sells
 */
record TrytonOptions(
    Map<String, Address> partners,
    @Nullable UUID workflowId,
    @Nullable LocalDate since,
    @Nullable Boolean purchases) {
  TrytonOptions {
    if (Refusal.required("options.partners", partners).isEmpty() || partners.containsValue(null)) {
      throw Refusal.invalid(
          "options.partners",
          "options.partners must give a member's address for the code of a party in Tryton");
    }
    if (Set.copyOf(partners.values()).size() < partners.size()) {
      throw Refusal.invalid("options.partners", "options.partners has two parties for one member");
    }
  }

  boolean sendsPurchases() {
    return purchases == null || purchases;
  }

  Optional<String> partyOf(Address member) {
    return partners.keySet().stream().filter(code -> member.equals(partners.get(code))).findFirst();
  }
}
