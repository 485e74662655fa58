package org.baseline.ceremony;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Owned;

/** Where the Lagrange basis of one phase 1 for one size of circuit is kept. */
@Entity
@Table(name = "prepared_basis")
public class PreparedBasis extends Owned {
  private String artifact;

  protected PreparedBasis() {}

  PreparedBasis(UUID organizationId, UUID id, String artifact) {
    super(organizationId, id);
    this.artifact = artifact;
  }

  String artifact() {
    return artifact;
  }
}
