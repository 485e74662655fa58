package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.baseline.chain.rpc.Call;
import org.baseline.platform.Address;
import org.web3j.abi.FunctionEncoder;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.Type;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.Hash;
import org.web3j.utils.Numeric;

/** Shorthand for web3j's encoding of the Solidity ABI. */
public final class Abi {
  public static final int WORD = 32;

  private static final int SELECTOR_LENGTH = "0x12345678".length();

  private Abi() {}

  static String selector(String signature) {
    return Hash.sha3String(signature).substring(0, SELECTOR_LENGTH);
  }

  public static Call call(Address to, String signature, Type<?>... arguments) {
    return new Call(to, selector(signature) + encode(arguments));
  }

  /** Hexadecimal with no 0x. */
  static String encode(Type<?>... values) {
    return FunctionEncoder.encodeConstructor(new ArrayList<>(List.of(values)));
  }

  static byte[] keccak(Type<?>... values) {
    return Hash.sha3(Numeric.hexStringToByteArray(encode(values)));
  }

  public static Type<?> address(Address address) {
    return new org.web3j.abi.datatypes.Address(address.hex());
  }

  static Bytes32 word(BigInteger value) {
    return new Bytes32(Numeric.toBytesPadded(value, WORD));
  }

  static Bytes32 hashOf(byte[] bytes) {
    return new Bytes32(Hash.sha3(bytes));
  }

  static DynamicArray<Uint256> numbers(List<BigInteger> values) {
    return new DynamicArray<>(Uint256.class, values.stream().map(Uint256::new).toList());
  }

  @SuppressWarnings("rawtypes") // There is no class literal for an array of arrays of numbers.
  static Type<?> rows(List<List<BigInteger>> rows) {
    return new DynamicArray<>(
        DynamicArray.class, rows.stream().<DynamicArray>map(Abi::numbers).toList());
  }

  public static String hex(BigInteger word) {
    return Numeric.toHexStringWithPrefixZeroPadded(word, 2 * WORD);
  }

  /**
   * An argument of type uint256[] in a call that a contract took. As for Solidity, it may lie at
   * any offset, and not only where an encoder would put it.
   */
  static List<BigInteger> numbersArgument(Call call, int position) {
    String arguments = call.data().substring(SELECTOR_LENGTH);
    int offset = words(arguments).get(position).intValueExact();
    List<BigInteger> array = words(arguments.substring(2 * offset));
    return array.subList(1, 1 + array.getFirst().intValueExact());
  }

  /** The whole words of an answer or a log. */
  public static List<BigInteger> words(String data) {
    byte[] bytes = Numeric.hexStringToByteArray(data);
    var words = new ArrayList<BigInteger>();
    for (int start = 0; start + WORD <= bytes.length; start += WORD) {
      words.add(new BigInteger(1, bytes, start, WORD));
    }
    return words;
  }
}
