package org.baseline.entity;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.baseline.history.FirstRecord;
import org.baseline.history.Provenance;
import org.baseline.platform.Address;
import org.baseline.workflow.query.AgreedRecords;
import org.junit.jupiter.api.Test;

class NamesakesTest {
  private static final Address BUYER = new Address("0x" + "1".repeat(40));
  private static final Address ACME = new Address("0x" + "2".repeat(40));
  private static final Address GLOBEX = new Address("0x" + "3".repeat(40));
  private static final UUID WORKGROUP = UUID.randomUUID();

  private final Map<UUID, AgreedRecords.Audience> audiences = new HashMap<>();
  private final List<FirstRecord> firsts = new ArrayList<>();

  @Test
  void anotherSuppliersInvoiceOfTheSameNumberIsAnotherEntity() {
    keep("acme's", instance(WORKGROUP), ACME);

    assertThat(entityFor(instance(WORKGROUP), GLOBEX)).isEmpty();
  }

  @Test
  void anyPartyChangesTheEntityOfItsInstance() {
    UUID withGlobex = instance(WORKGROUP);
    keep("acme's", instance(WORKGROUP), ACME);
    keep("globex's", withGlobex, GLOBEX);

    assertThat(entityFor(withGlobex, BUYER)).contains("globex's");
    assertThat(entityFor(withGlobex, ACME)).contains("globex's");
  }

  @Test
  void issuerGoesOnInANewInstanceAmongTheSameParties() {
    keep("order", instance(WORKGROUP, BUYER, ACME), BUYER);

    assertThat(entityFor(instance(WORKGROUP, BUYER, ACME), BUYER)).contains("order");
    assertThat(entityFor(instance(WORKGROUP, BUYER, GLOBEX), BUYER)).isEmpty();
    assertThat(entityFor(instance(UUID.randomUUID(), BUYER, ACME), BUYER)).isEmpty();
  }

  @Test
  void entityThatTheFirstReleaseMergedGoesOnInBothInstancesAndTakesNoMoreFromTheSecondIssuer() {
    UUID withAcme = instance(WORKGROUP);
    UUID withGlobex = instance(WORKGROUP);
    keep("merged", withAcme, ACME);
    keep("merged", withGlobex, GLOBEX);

    assertThat(entityFor(withAcme, ACME)).contains("merged");
    assertThat(entityFor(withGlobex, GLOBEX)).contains("merged");
    assertThat(entityFor(instance(WORKGROUP), GLOBEX)).isEmpty();
  }

  private UUID instance(UUID workgroupId, Address... participants) {
    UUID id = UUID.randomUUID();
    audiences.put(id, new AgreedRecords.Audience(workgroupId, Set.of(participants)));
    return id;
  }

  private void keep(String entityId, UUID instanceId, Address proposer) {
    firsts.add(new FirstRecord(entityId, record(instanceId, proposer)));
  }

  private Optional<String> entityFor(UUID instanceId, Address proposer) {
    return new Namesakes(firsts)
        .continuedBy(record(instanceId, proposer), id -> requireNonNull(audiences.get(id)));
  }

  private static Provenance record(UUID instanceId, Address proposer) {
    return new Provenance(
        "2026-001",
        instanceId,
        UUID.randomUUID(),
        "0x01",
        "agreed",
        proposer,
        Instant.EPOCH,
        null,
        null,
        null);
  }
}
