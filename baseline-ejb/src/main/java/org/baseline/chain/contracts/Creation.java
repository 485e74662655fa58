package org.baseline.chain.contracts;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.baseline.chain.rpc.Call;
import org.baseline.platform.Address;
import org.web3j.abi.datatypes.Type;
import org.web3j.crypto.ContractUtils;
import org.web3j.utils.Numeric;

/**
 * One of our contracts with its constructor's arguments, created by CREATE2 (EIP-1014) through the
 * deployer that has the same address on every chain. The contract's address is a hash of all this,
 * so finding code there proves what it is, and creating it twice is impossible.
 */
public record Creation(String contract, String code) {
  public static final Address DEPLOYER = new Address("0x4e59b44847b379578588920ca78fbf26c0b4956c");
  private static final byte[] SALT = new byte[Abi.WORD];

  static Creation of(String contract, Type<?>... arguments) {
    try (InputStream compiled =
        Creation.class.getResourceAsStream("/org/baseline/chain/" + contract + ".bin")) {
      byte[] hex = Objects.requireNonNull(compiled, contract).readAllBytes();
      return new Creation(contract, new String(hex, US_ASCII) + Abi.encode(arguments));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Address address() {
    return new Address(
        ContractUtils.generateCreate2ContractAddress(
            DEPLOYER.hex(), SALT, Numeric.hexStringToByteArray(code)));
  }

  public Call call() {
    return new Call(DEPLOYER, Numeric.toHexString(SALT) + code);
  }
}
