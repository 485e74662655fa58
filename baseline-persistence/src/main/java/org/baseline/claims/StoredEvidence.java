package org.baseline.claims;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.baseline.platform.Owned;

/** The evidence and the graph behind an object, whose id it has. They are large and seldom read. */
@Entity
@Table(name = "claim_evidence")
public class StoredEvidence extends Owned {
  private String units;
  private String graph;

  protected StoredEvidence() {}

  StoredEvidence(StoredObject object, String units, String graph) {
    super(object.organizationId(), object.id());
    this.units = units;
    this.graph = graph;
  }

  String units() {
    return units;
  }

  String graph() {
    return graph;
  }
}
