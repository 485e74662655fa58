package org.baseline.api.access;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.identity.Caller;
import org.baseline.identity.Role;

/** The caller as the vault's routes see it. The vault lies below identity and may not use it. */
@RequestScoped
public class Tenant {
  @Inject Caller caller;

  public UUID id() {
    return caller.organizationId();
  }

  public void requireOperator() {
    caller.require(Role.OPERATOR);
  }

  public void requireAdmin() {
    caller.requireAdmin();
  }
}
