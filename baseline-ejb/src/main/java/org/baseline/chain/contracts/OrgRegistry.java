package org.baseline.chain.contracts;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.chain.rpc.Reverted;
import org.baseline.chain.sending.ContractDeployer;
import org.baseline.chain.sending.Sender;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.vault.OrganizationKeys;

/** Where organizations publish their keys and their endpoint. */
@ApplicationScoped
public class OrgRegistry {
  private static final Address SHARED_ADDRESS = RegistryContract.SHARED.address();

  @Inject Chain chain;
  @Inject Sender sender;
  @Inject ContractDeployer deployer;

  public Address address() {
    return chain.settings().registry().orElse(SHARED_ADDRESS);
  }

  /** Throws a Refusal when there is an entry but it is not one that a node can work with. */
  public Optional<RegistryEntry> lookUp(Address organization) {
    return contract().find(organization).map(fields -> fields.toEntry(organization));
  }

  /** What an organization calls itself in the registry that all nodes of a chain share. */
  public static Optional<String> nameOn(Evm evm, Address organization) {
    try {
      return new RegistryContract(evm, SHARED_ADDRESS)
          .find(organization)
          .map(fields -> fields.toEntry(organization).name());
    } catch (RuntimeException unreadableEntry) {
      // A stranger writes its own entry, and a name proves nothing.
      return Optional.empty();
    }
  }

  /** How often the organization's entry has been written. */
  public long revision(Address organization) {
    return contract().revision(organization);
  }

  /** Returns once the organization's entry says this, writing it only if it does not yet. */
  public void register(OrganizationKeys keys, String name, String endpoint) {
    Address organization = keys.address();
    EntryFields fields = EntryFields.of(RegistryEntry.of(keys, name, endpoint));
    RegistryEntry wanted = fields.toEntry(organization);
    if (isPublished(wanted)) {
      return;
    }
    ensureContract();
    RegistryContract contract = contract();
    long revision = contract.revision(organization);
    byte[] consent = contract.consent(chain.id(), organization, revision, fields, keys.identity());
    Call call = contract.write(organization, revision, fields, consent);
    String outcome = "another change got in first";
    try {
      Sender.Quote quote = sender.quote(chain.settings().registrar(), call);
      sender.await(sender.sendOnce(quote, "register " + organization));
    } catch (Reverted e) {
      outcome = e.getMessage();
    }
    if (!isPublished(wanted)) {
      throw new ChainUnavailable("the registry has not taken " + organization + ": " + outcome);
    }
  }

  private boolean isPublished(RegistryEntry wanted) {
    try {
      return lookUp(wanted.address()).filter(wanted::equals).isPresent();
    } catch (Refusal unusableEntry) {
      return false;
    }
  }

  private void ensureContract() {
    if (address().equals(SHARED_ADDRESS)) {
      deployer.ensure(chain.settings().registrar(), "all nodes", RegistryContract.SHARED);
    } else if (!chain.evm().hasCode(address())) {
      throw Setting.CHAIN_REGISTRY.wrong("names an address that has no contract");
    }
  }

  private RegistryContract contract() {
    return new RegistryContract(chain.evm(), address());
  }
}
