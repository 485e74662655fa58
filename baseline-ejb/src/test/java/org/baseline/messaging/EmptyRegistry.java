package org.baseline.messaging;

import jakarta.enterprise.inject.Instance;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;

/** A directory with no entries, in which everybody is called Supplier. */
public record EmptyRegistry(boolean allArePartners) implements Directory {
  @Override
  public Optional<Peer> find(Address address) {
    return Optional.empty();
  }

  @Override
  public boolean isCounterparty(UUID organizationId, Address other) {
    return allArePartners;
  }

  @Override
  public String nameOf(UUID organizationId, Address other) {
    return "Supplier";
  }

  @SuppressWarnings("unchecked")
  public Instance<Directory> asInstance() {
    return (Instance<Directory>)
        Proxy.newProxyInstance(
            Instance.class.getClassLoader(), new Class<?>[] {Instance.class}, (_, _, _) -> this);
  }
}
