package org.baseline.certificate;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.baseline.certificate.instance.Disclosures;
import org.baseline.certificate.instance.Histories;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Execution;
import tools.jackson.databind.node.ObjectNode;

/** The certificates of all of an organization's instances, showing every record that it has. */
@ApplicationScoped
public class CertificateExport {
  private static final int PAGE = 200;

  @Inject InstanceRepository instances;
  @Inject Histories histories;
  @Inject Certifier certifier;
  @Inject Transactions transactions;

  /**
   * No transaction is open while the reader runs.
   *
   * @param allKeys whether each has its proving keys, or only one that needs a key which none
   *     before it had
   */
  public void forEach(UUID organizationId, boolean allKeys, BiConsumer<UUID, ObjectNode> reader) {
    var keyed = new HashMap<UUID, Set<Integer>>();
    for (List<UUID> page = after(organizationId, InstanceRepository.START);
        !page.isEmpty();
        page = after(organizationId, page.getLast())) {
      for (UUID id : page) {
        StoredInstance instance =
            transactions.inNewTransaction(() -> instances.get(organizationId, id));
        List<Execution> agreed = transactions.inNewTransaction(() -> histories.agreedIn(instance));
        if (!agreed.isEmpty()) {
          boolean needsKeys =
              keyed
                  .computeIfAbsent(instance.workflowId(), _ -> new HashSet<>())
                  .addAll(keySetsOf(instance, agreed));
          reader.accept(id, certify(instance, agreed, needsKeys || allKeys));
        }
      }
    }
  }

  /** In format 2 each circuit's key comes by itself; in format 1 they all come together. */
  private static List<Integer> keySetsOf(StoredInstance instance, List<Execution> agreed) {
    return instance.casting().isEmpty()
        ? List.of(0)
        : agreed.stream().map(each -> each.transition().circuitOf(each.step())).toList();
  }

  private ObjectNode certify(StoredInstance instance, List<Execution> agreed, boolean withKeys) {
    List<String> shown = Disclosures.everything(agreed, instance.casting());
    try {
      return certifier.certify(instance.organizationId(), instance.id(), shown, withKeys);
    } catch (Refusal refusal) {
      if (refusal.problems().stream().noneMatch(problem -> "keys".equals(problem.field()))) {
        throw refusal;
      }
      // Keys that are too large for a certificate must not keep an organization from leaving.
      return certifier.certify(instance.organizationId(), instance.id(), shown, false);
    }
  }

  private List<UUID> after(UUID organizationId, UUID last) {
    return transactions.inNewTransaction(
        () -> instances.idsAfter(organizationId, null, Instant.EPOCH, last, PAGE));
  }
}
