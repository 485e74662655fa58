package org.baseline.chain.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.baseline.chain.contracts.ContractError.ALREADY_REGISTERED;
import static org.baseline.chain.contracts.ContractError.NOT_AUTHORIZED;
import static org.baseline.chain.contracts.ContractError.NOT_REGISTERED;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.baseline.chain.rpc.Call;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.vault.OrganizationKeys;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.web3j.abi.datatypes.Utf8String;
import org.web3j.crypto.Credentials;
import org.web3j.utils.Numeric;

class RegistryContractTest {
  private static final byte[] NO_CONSENT = {};

  @AutoClose private static final TestChain CHAIN = new TestChain();
  private static final RegistryContract REGISTRY =
      new RegistryContract(CHAIN.evm, CHAIN.create(RegistryContract.SHARED));

  private final OrganizationKeys keys = OrganizationKeys.generate();
  private final Address buyer = keys.address();

  /** Nodes find each other at this address, so a release that changes it splits the network. */
  @Test
  void sharedRegistryKeepsItsAddress() {
    assertThat(REGISTRY.address()).hasToString("0xc5704f82f06760b772c710c7ba255ae76d5bbb9b");
  }

  @Test
  void organizationWithNoGasIsRegisteredOnItsSignature() {
    RegistryEntry entry =
        RegistryEntry.of(
            keys, "Großhandelsgesellschaft für Käse und Öl mbH", "nats://127.0.0.1:4222");
    BigInteger before = CHAIN.evm.read(call("getOrgCount()"));
    assertThat(REGISTRY.find(buyer)).isEmpty();

    CHAIN.send(signed(0, EntryFields.of(entry)));

    EntryFields found = REGISTRY.find(buyer).orElseThrow();
    assertThat(found.toEntry(buyer)).isEqualTo(entry);
    assertThat(new String(found.name(), UTF_8)).isEqualTo("Großhandelsgesellschaft für K\0");
    assertThat(CHAIN.evm.read(call("getOrgCount()"))).isEqualTo(before.add(BigInteger.ONE));
  }

  @Test
  void noOneElseCanWriteAnEntry() {
    EntryFields fields = at("nats://a");
    var forger = OrganizationKeys.generate().identity();

    assertUnauthorized(fields, NO_CONSENT);
    assertUnauthorized(fields, REGISTRY.consent(CHAIN.id, buyer, 0, fields, forger));
    assertUnauthorized(
        at("nats://b"), REGISTRY.consent(CHAIN.id, buyer, 0, fields, keys.identity()));
  }

  @Test
  void consentForAnotherChainOrRegistryIsRefused() {
    EntryFields fields = at("nats://a");
    var elsewhere = new RegistryContract(CHAIN.evm, Creation.DEPLOYER);

    assertUnauthorized(fields, REGISTRY.consent(CHAIN.id + 1, buyer, 0, fields, keys.identity()));
    assertUnauthorized(fields, elsewhere.consent(CHAIN.id, buyer, 0, fields, keys.identity()));
  }

  @Test
  void oldUpdateCannotBeReplayed() {
    Call update = signed(1, at("nats://b"));
    CHAIN.assertRefuses(update, NOT_REGISTERED);
    CHAIN.send(signed(0, at("nats://a")));
    CHAIN.send(update);
    CHAIN.send(signed(2, at("nats://c")));

    CHAIN.assertRefuses(update, NOT_AUTHORIZED);
    CHAIN.assertRefuses(signed(0, at("nats://a")), ALREADY_REGISTERED);
    assertThat(endpoint()).isEqualTo("nats://c");
  }

  @Test
  void organizationMayWriteItsEntryItselfOrThroughItsManager() {
    Credentials own = funded(keys);
    Credentials manager = funded(OrganizationKeys.generate());
    Call update = REGISTRY.write(buyer, 1, at("nats://b"), NO_CONSENT);

    CHAIN.send(own, REGISTRY.write(buyer, 0, at("nats://a"), NO_CONSENT));
    TestChain.assertReverts(() -> CHAIN.send(manager, update), NOT_AUTHORIZED);
    var managerAddress = new Address(manager.getAddress());
    CHAIN.send(
        own, Abi.call(REGISTRY.address(), "assignManager(address)", Abi.address(managerAddress)));
    CHAIN.send(manager, update);

    assertThat(endpoint()).isEqualTo("nats://b");
    assertThat(askAs(buyer, "getManager()"))
        .containsExactly(Numeric.toBigInt(managerAddress.hex()));
  }

  @Test
  void eachAccountListsItsOwnInterfaces() {
    var group = Abi.word(BigInteger.valueOf(77));
    var some = Abi.address(buyer);
    CHAIN.send(
        funded(keys),
        Abi.call(
            REGISTRY.address(),
            "registerInterfaces(bytes32,address,address,address)",
            group,
            some,
            some,
            some));

    assertThat(askAs(buyer, "getInterfaceAddresses()")).contains(BigInteger.valueOf(77));
    assertThat(askAs(Creation.DEPLOYER, "getInterfaceAddresses()"))
        .doesNotContain(BigInteger.valueOf(77));
    assertThat(implementerOf("IOrgRegistry")).isEqualTo(Numeric.toBigInt(REGISTRY.address().hex()));
    assertThat(implementerOf("IOther")).isZero();
  }

  @Test
  void entryThatANodeCannotUseIsRefusedWithTheReason() {
    EntryFields good = at("nats://a");
    byte[] othersKey =
        OneTimeSigners.bytesOf(OrganizationKeys.generate().identity().getPublicKey());

    assertUnusable(withMetadata(good, "{\"version\":2}"), "not version 1");
    assertUnusable(withMetadata(good, ""), "not version 1");
    assertUnusable(withMetadata(good, "{\"version\":1,\"name\":\"B\"}"), "malformed");
    assertUnusable(withMetadata(good, "<xml/>"), "malformed");
    assertUnusable(
        new EntryFields(
            good.name(), good.endpoint(), good.whisperKey(), othersKey, good.metadata()),
        "not that of its address");
  }

  private void assertUnusable(EntryFields fields, String reason) {
    assertThatExceptionOfType(Refusal.class)
        .isThrownBy(() -> fields.toEntry(buyer))
        .withMessageContaining(reason);
  }

  private void assertUnauthorized(EntryFields fields, byte[] consent) {
    CHAIN.assertRefuses(REGISTRY.write(buyer, 0, fields, consent), NOT_AUTHORIZED);
  }

  private Call signed(long revision, EntryFields fields) {
    byte[] consent = REGISTRY.consent(CHAIN.id, buyer, revision, fields, keys.identity());
    return REGISTRY.write(buyer, revision, fields, consent);
  }

  private EntryFields at(String endpoint) {
    return EntryFields.of(RegistryEntry.of(keys, "Buyer", endpoint));
  }

  private String endpoint() {
    return REGISTRY.find(buyer).orElseThrow().toEntry(buyer).endpoint();
  }

  private static EntryFields withMetadata(EntryFields fields, String metadata) {
    return new EntryFields(
        fields.name(),
        fields.endpoint(),
        fields.whisperKey(),
        fields.zkpPublicKey(),
        metadata.getBytes(UTF_8));
  }

  private static Credentials funded(OrganizationKeys account) {
    CHAIN.anvil.fund(account.address().hex());
    return Credentials.create(account.identity());
  }

  private static BigInteger implementerOf(String label) {
    Address registry = REGISTRY.address();
    return CHAIN.evm.read(
        Abi.call(
            registry,
            "interfaceAddr(address,string)",
            Abi.address(registry),
            new Utf8String(label)));
  }

  private static List<BigInteger> askAs(Address sender, String function) {
    Map<String, String> message =
        Map.of(
            "from", sender.hex(), "to", REGISTRY.address().hex(), "data", Abi.selector(function));
    return Abi.words(CHAIN.anvil.call("eth_call", message, "latest").stringValue());
  }

  private static Call call(String function) {
    return Abi.call(REGISTRY.address(), function);
  }
}
