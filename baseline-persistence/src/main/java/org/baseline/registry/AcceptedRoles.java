package org.baseline.registry;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * The roles that an organization lets others give it, as {@code config.roles} lists them.
 *
 * @param fromAnyone the roles that any member may give it
 * @param fromSome for each of the other roles, the members who may
 */
record AcceptedRoles(Set<String> fromAnyone, Map<String, List<Address>> fromSome) {
  static AcceptedRoles read(JsonNode roles) {
    if (!roles.isObject()) {
      throw Refusal.invalid(
          "config.roles", "config.roles must give each role a list of addresses, or \"any\"");
    }
    var fromAnyone = new HashSet<String>();
    var fromSome = new HashMap<String, List<Address>>();
    roles.forEachEntry(
        (role, openers) -> {
          if (openers.stringValue("").equals("any")) {
            fromAnyone.add(role);
          } else {
            fromSome.put(role, addressesIn("config.roles." + role, openers));
          }
        });
    return new AcceptedRoles(fromAnyone, fromSome);
  }

  boolean includes(String role, Address opener) {
    return fromAnyone.contains(role) || fromSome.getOrDefault(role, List.of()).contains(opener);
  }

  private static List<Address> addressesIn(String field, JsonNode list) {
    try {
      return list.asArray().valueStream().map(each -> new Address(each.stringValue(""))).toList();
    } catch (JacksonException | IllegalArgumentException _) {
      throw Refusal.invalid(field, field + " must be a list of addresses, or \"any\"");
    }
  }
}
