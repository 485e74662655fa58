package org.baseline.chain.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Evm;
import org.baseline.chain.sending.Draft;
import org.baseline.chain.sending.Fees;
import org.baseline.localnet.Anvil;
import org.baseline.messaging.formats.Formats;
import org.baseline.platform.Address;
import org.baseline.vault.OrganizationKeys;
import org.baseline.zk.groth16.VerifyingKey;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.Hash;

/** A funded account with which a test does on chain what a node would. */
public final class ChainAccount implements AutoCloseable {
  public final Evm evm;

  private final Credentials key;

  public ChainAccount(Anvil chain) {
    evm = new Evm(URI.create(chain.url()));
    key = Credentials.create(chain.fundedAccount().privateKey());
  }

  public void register(OrganizationKeys keys, String name, String endpoint) {
    write(keys, RegistryEntry.of(keys, name, endpoint));
  }

  /** Writes the entry anew, as a node of another release would. */
  public void state(OrganizationKeys keys, Formats formats) {
    RegistryEntry was = lookUp(keys.address());
    write(
        keys,
        new RegistryEntry(
            was.address(),
            was.name(),
            was.endpoint(),
            was.signing(),
            was.encryption(),
            was.publicKey(),
            formats));
  }

  private void write(OrganizationKeys keys, RegistryEntry entry) {
    RegistryContract registry = registry();
    EntryFields fields = EntryFields.of(entry);
    long revision = registry.revision(keys.address());
    byte[] consent =
        registry.consent(evm.chainId(), keys.address(), revision, fields, keys.identity());
    send(registry.write(keys.address(), revision, fields, consent));
  }

  public RegistryEntry lookUp(Address organization) {
    return registry().find(organization).orElseThrow().toEntry(organization);
  }

  public DeployedShield deploy(List<VerifyingKey> keys) {
    Creation verifier = ShieldContract.verifierOf(keys);
    Creation shield = ShieldContract.over(verifier.address(), ShieldContract.HEIGHT);
    send(verifier.call());
    send(shield.call());
    return new DeployedShield(
        shield.address(), verifier.address(), shield(shield.address()).firstBlock());
  }

  public ShieldContract shield(Address address) {
    return new ShieldContract(evm, address);
  }

  public void send(Call call) {
    var from = new Address(key.getAddress());
    Fees fees = Fees.suggested(evm.tip().baseFee(), BigInteger.ONE, BigInteger.TEN.pow(12));
    String signed =
        new Draft(evm.chainId(), call, evm.estimateGas(from, call), fees)
            .sign(evm.takenNonces(from), key);
    assertThat(evm.offer(signed)).isEmpty();
    var receipt =
        await()
            .atMost(Duration.ofMinutes(1))
            .until(() -> evm.receipt(Hash.sha3(signed)), Optional::isPresent);
    assertThat(receipt.orElseThrow().isStatusOK()).isTrue();
  }

  private RegistryContract registry() {
    return new RegistryContract(evm, RegistryContract.SHARED.address());
  }

  @Override
  public void close() {
    evm.close();
  }
}
