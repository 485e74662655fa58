package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Evm;
import org.baseline.platform.Address;
import org.bouncycastle.util.Arrays;
import org.web3j.abi.FunctionReturnDecoder;
import org.web3j.abi.TypeReference;
import org.web3j.abi.Utils;
import org.web3j.abi.datatypes.BytesType;
import org.web3j.abi.datatypes.DynamicBytes;
import org.web3j.abi.datatypes.generated.Bytes32;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.crypto.ECKeyPair;
import org.web3j.utils.Numeric;

/** The functions of an OrgRegistry. */
record RegistryContract(Evm evm, Address address) {
  /** The one that all nodes of a chain share. */
  static final Creation SHARED = Creation.of("OrgRegistry");

  private static final List<TypeReference<?>> ORG =
      List.of(
          TypeReference.create(Uint256.class),
          TypeReference.create(Bytes32.class),
          TypeReference.create(DynamicBytes.class),
          TypeReference.create(DynamicBytes.class),
          TypeReference.create(DynamicBytes.class),
          TypeReference.create(DynamicBytes.class));

  /** Empty too when the registry itself is not on the chain yet. */
  Optional<EntryFields> find(Address organization) {
    String answer = evm.call(Abi.call(address, "getOrg(address)", Abi.address(organization)));
    if (Abi.words(answer).stream().findFirst().orElse(BigInteger.ZERO).signum() == 0) {
      return Optional.empty();
    }
    List<byte[]> fields =
        FunctionReturnDecoder.decode(answer, Utils.convert(ORG)).stream()
            .skip(1)
            .map(BytesType.class::cast)
            .map(BytesType::getValue)
            .toList();
    return Optional.of(
        new EntryFields(fields.get(0), fields.get(1), fields.get(2), fields.get(3), fields.get(4)));
  }

  /** How often the entry has been written. */
  long revision(Address organization) {
    return evm.read(Abi.call(address, "revision(address)", Abi.address(organization)))
        .longValueExact();
  }

  /** The signature that lets anyone write this entry, once. */
  byte[] consent(
      long chainId, Address organization, long revision, EntryFields fields, ECKeyPair key) {
    var message =
        new TypedMessage(
            "Baseline OrgRegistry",
            chainId,
            address,
            "Entry(address org,uint256 revision,bytes32 name,bytes messagingEndpoint,"
                + "bytes whisperKey,bytes zkpPublicKey,bytes metadata)",
            Abi.address(organization),
            new Uint256(revision),
            new Bytes32(fields.name()),
            Abi.hashOf(fields.endpoint()),
            Abi.hashOf(fields.whisperKey()),
            Abi.hashOf(fields.zkpPublicKey()),
            Abi.hashOf(fields.metadata()));
    return Numeric.hexStringToByteArray(message.sign(key));
  }

  Call write(Address organization, long revision, EntryFields fields, byte[] consent) {
    return Abi.call(
        address,
        (revision == 0 ? "registerOrg" : "updateOrg") + "(address,bytes32,bytes,bytes,bytes,bytes)",
        Abi.address(organization),
        new Bytes32(fields.name()),
        new DynamicBytes(fields.endpoint()),
        new DynamicBytes(fields.whisperKey()),
        new DynamicBytes(fields.zkpPublicKey()),
        new DynamicBytes(Arrays.concatenate(fields.metadata(), consent)));
  }
}
