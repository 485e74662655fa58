package org.baseline.chain.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SignatureException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.web3j.abi.datatypes.Type;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.ECDSASignature;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Hash;
import org.web3j.crypto.Keys;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;

/** What is signed for one contract on one chain (EIP-712). A signature is r, s and v, in hex. */
final class TypedMessage {
  private static final String DOMAIN =
      "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)";
  private static final String VERSION = "1";
  private static final Pattern SIGNATURE = Pattern.compile("0x[0-9a-f]{128}1[bc]");

  private final byte[] hash;

  /** Members that are bytes or strings must be given as their hashes. */
  TypedMessage(String name, long chainId, Address contract, String type, Type<?>... members) {
    byte[] domain =
        struct(DOMAIN, text(name), text(VERSION), new Uint256(chainId), Abi.address(contract));
    hash =
        Hash.sha3(
            ByteBuffer.allocate(2 + 2 * Abi.WORD)
                .putShort((short) 0x1901)
                .put(domain)
                .put(struct(type, members))
                .array());
  }

  String sign(ECKeyPair key) {
    Sign.SignatureData parts = Sign.signMessage(hash, key, false);
    return Numeric.toHexString(parts.getR())
        + Numeric.toHexStringNoPrefix(parts.getS())
        + Numeric.toHexStringNoPrefix(parts.getV());
  }

  /** Empty for whatever the contracts would refuse, a high s (EIP-2) included. */
  Optional<Address> signer(String signature) {
    if (!SIGNATURE.matcher(signature).matches()) {
      return Optional.empty();
    }
    try {
      Sign.SignatureData parts = Sign.signatureDataFromHex(signature);
      var pair = new ECDSASignature(Numeric.toBigInt(parts.getR()), Numeric.toBigInt(parts.getS()));
      if (!isScalar(pair.r) || !isScalar(pair.s) || !pair.isCanonical()) {
        return Optional.empty();
      }
      return Optional.of(addressOf(Sign.signedMessageHashToKey(hash, parts)));
    } catch (SignatureException | IllegalArgumentException noSuchPoint) {
      return Optional.empty();
    }
  }

  static Address addressOf(BigInteger publicKey) {
    return new Address("0x" + Keys.getAddress(publicKey));
  }

  private static boolean isScalar(BigInteger value) {
    return value.signum() > 0 && value.compareTo(Sign.CURVE_PARAMS.getN()) < 0;
  }

  private static byte[] struct(String type, Type<?>... members) {
    return Abi.keccak(
        Stream.concat(Stream.of(text(type)), Stream.of(members)).toArray(Type<?>[]::new));
  }

  private static Type<?> text(String value) {
    return Abi.hashOf(value.getBytes(UTF_8));
  }
}
