package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.SecureRandom;
import java.util.Map;
import java.util.UUID;
import org.baseline.chain.contracts.ChainAccount;
import org.baseline.chain.contracts.RegistryEntry;
import org.baseline.localnet.Workgroup;
import org.baseline.messaging.envelope.Mailbox;
import org.baseline.platform.Address;
import org.baseline.vault.OrganizationKeys;
import tools.jackson.databind.JsonNode;

/**
 * Another company's node, played by the test so that it can lie. It writes its messages out field
 * by field, which also holds the node to the wire format.
 */
public final class Rogue implements AutoCloseable {
  public static final SecureRandom RANDOM = new SecureRandom();

  public final OrganizationKeys keys = OrganizationKeys.generate();
  public final ChainAccount chain = new ChainAccount(TestNetwork.chain());
  public final Mailbox mailbox;
  public final Party honest;
  public final Workgroup workgroup;
  public final RegistryEntry target;

  /** Registers on chain, next to a new workgroup of the honest party that it has not joined. */
  public Rogue(Party honest) throws Exception {
    this.honest = honest;
    workgroup = TestNetwork.newWorkgroup("Watched", honest);
    workgroup.invite(honest.member());
    target = chain.lookUp(new Address(honest.address()));
    mailbox = new Mailbox(TestNetwork.nats().url(), keys, sender -> target.signing());
    chain.register(keys, "Rogue", TestNetwork.nats().url());
  }

  public Rogue join() {
    send(
        "JOIN/join-request",
        Map.of(
            "attempt_id", UUID.randomUUID(),
            "token", workgroup.invite(honest.member()),
            "organization_id", UUID.randomUUID(),
            "name", "Rogue",
            "public_key", keys.identity().getPublicKey().toString(16)));
    hear("JOIN/roster", keys.address());
    return this;
  }

  public void send(String name, Object body) {
    mailbox.send(target, name, body);
  }

  public JsonNode hear(String name, Object mention) {
    return Waiting.until(() -> mailbox.received(name, mention), found -> !found.isEmpty())
        .getFirst();
  }

  /** The reason for which the honest node set one of this organization's messages aside. */
  public void awaitDeadLetter(String reason) {
    Waiting.eventually(
        () -> assertThat(honest.api().get("/dead-letters?rpp=1000").body()).contains(reason));
  }

  @Override
  public void close() {
    mailbox.close();
    chain.close();
  }
}
