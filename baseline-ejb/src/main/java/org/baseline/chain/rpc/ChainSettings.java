package org.baseline.chain.rpc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.sending.Payer;
import org.baseline.platform.Address;
import org.baseline.platform.Setting;

/** The settings of the chain connector, parsed and checked. */
public record ChainSettings(
    URI rpc,
    Optional<Long> chainId,
    Payer gas,
    Payer registrar,
    Optional<Address> registry,
    int confirmations,
    Duration poll,
    int logRange,
    BigInteger feeCap,
    Duration replaceAfter) {

  static ChainSettings read() {
    Payer gas = Payer.from(Setting.CHAIN_GAS_KEY);
    return new ChainSettings(
        Setting.CHAIN_RPC.as("an http or https URL", Evm::url),
        given(Setting.CHAIN_ID).map(id -> id.as("a whole number", Long::valueOf)),
        gas,
        given(Setting.CHAIN_REGISTRAR_KEY).map(Payer::from).orElse(gas),
        given(Setting.CHAIN_REGISTRY).map(registry -> registry.as("an address", Address::new)),
        Setting.CHAIN_CONFIRMATIONS.positive(),
        positiveDuration(Setting.CHAIN_POLL),
        Setting.CHAIN_LOG_RANGE.positive(),
        Setting.CHAIN_MAX_FEE.as("a positive number of gwei", ChainSettings::wei),
        positiveDuration(Setting.CHAIN_REPLACE_AFTER));
  }

  public List<Payer> payers() {
    return gas.address().equals(registrar.address()) ? List.of(gas) : List.of(gas, registrar);
  }

  /** Leaves out the URL, which may hold an API key. */
  @Override
  public String toString() {
    return "chain settings";
  }

  private static Optional<Setting> given(Setting setting) {
    return setting.optional().map(_ -> setting);
  }

  private static BigInteger wei(String gwei) {
    BigInteger wei = new BigDecimal(gwei).movePointRight(9).toBigInteger();
    if (wei.signum() <= 0) {
      throw new IllegalArgumentException();
    }
    return wei;
  }

  private static Duration positiveDuration(Setting setting) {
    if (!setting.duration().isPositive()) {
      throw setting.wrong("must be longer than zero");
    }
    return setting.duration();
  }
}
