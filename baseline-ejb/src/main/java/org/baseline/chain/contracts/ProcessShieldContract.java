package org.baseline.chain.contracts;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.baseline.chain.contracts.InstanceStanding.GivenNotice;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.chain.rpc.Reverted;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.web3j.abi.datatypes.DynamicArray;
import org.web3j.abi.datatypes.DynamicBytes;
import org.web3j.abi.datatypes.DynamicStruct;
import org.web3j.abi.datatypes.generated.Uint256;
import org.web3j.utils.Numeric;

/** What a Shield of format 2 has beyond the tree and the heads of a {@link ShieldContract}. */
public record ProcessShieldContract(Evm evm, Address address) {
  static final String DOMAIN = "Baseline Process Shield";

  private static final String KEY = "(uint256,bytes,bytes32[])";
  private static final String RUN =
      "(uint256,uint256,uint256,uint256,uint256[],uint256[],uint256,uint256[])";
  private static final int ADDRESS_DIGITS = 40;

  /** Whether the contract at the address is of this kind, by its own word. */
  public boolean isOne() {
    try {
      return !Abi.words(evm.call(Abi.call(address, "keysRoot()"))).isEmpty();
    } catch (Reverted noSuchFunction) {
      return false;
    }
  }

  /**
   * Takes the runs in order, all or none.
   *
   * @param keys at least those of the circuits that prove the runs; the rest are left out
   */
  public Call anchor(List<Run> runs, List<CircuitKey> keys) {
    List<Integer> circuits = runs.stream().map(run -> run.proved().step()).distinct().toList();
    return Abi.call(
        address,
        "anchor(" + KEY + "[]," + RUN + "[])",
        array(circuits.stream().map(circuit -> struct(keyOf(circuit, keys))).toList()),
        array(runs.stream().map(run -> struct(run, circuits)).toList()));
  }

  public Call giveNotice(List<Address> risingSigners, String signature) {
    List<BigInteger> compact = SignedStep.compact(signature);
    return Abi.call(
        address,
        "giveNotice(address[],uint256,uint256)",
        Abi.numbers(risingSigners.stream().map(each -> Numeric.toBigInt(each.hex())).toList()),
        new Uint256(compact.get(0)),
        new Uint256(compact.get(1)));
  }

  /**
   * Takes one call to the chain unless there is a notice.
   *
   * @param lastFinal gives the newest final block for the newest block
   */
  public InstanceStanding standing(Fr signersDigest, LongUnaryOperator lastFinal) {
    Call call = Abi.call(address, "standing(uint256)", new Uint256(signersDigest.toBigInteger()));
    InstanceStanding latest = standingIn(evm.call(call), Instant.EPOCH);
    if (latest.notice().isEmpty()) {
      return latest;
    }
    long tip = evm.tip().block().number();
    Instant finalTime = evm.timeOf(Math.max(0, lastFinal.applyAsLong(tip)));
    if (finalTime.isBefore(latest.notice().get().endsAt())) {
      return latest;
    }
    // Again, since a step may have landed meanwhile; and by the block's number, since "latest" may
    // be answered by a server that has not reached the final block.
    return standingIn(evm.callAt(call, tip), finalTime);
  }

  private InstanceStanding standingIn(String answer, Instant finalTime) {
    List<BigInteger> words = Abi.words(answer);
    if (words.size() != 3) {
      throw new ChainUnavailable("no Shield answers at " + address);
    }
    Fr head = Fr.of(words.get(0));
    if (words.get(2).signum() == 0) {
      return new InstanceStanding(head, Optional.empty());
    }
    var signer = new Address(Numeric.toHexStringWithPrefixZeroPadded(words.get(1), ADDRESS_DIGITS));
    Instant endsAt = Instant.ofEpochSecond(words.get(2).longValueExact());
    return new InstanceStanding(
        head, Optional.of(new GivenNotice(signer, endsAt, !finalTime.isBefore(endsAt))));
  }

  private CircuitKey keyOf(int circuit, List<CircuitKey> keys) {
    return keys.stream()
        .filter(key -> key.circuit() == circuit)
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(address + " has no key for circuit " + circuit));
  }

  private static DynamicStruct struct(CircuitKey key) {
    return new DynamicStruct(
        new Uint256(key.circuit()),
        new DynamicBytes(Numeric.hexStringToByteArray(key.points())),
        Abi.numbers(Abi.words(key.path())));
  }

  private static DynamicStruct struct(Run run, List<Integer> circuits) {
    StepWords step = run.proved();
    return new DynamicStruct(
        new Uint256(circuits.indexOf(step.step())),
        new Uint256(step.previous()),
        new Uint256(step.next()),
        new Uint256(step.signersDigest()),
        Abi.numbers(step.points()),
        Abi.numbers(step.signatures()),
        new Uint256(run.firstTrail()),
        Abi.numbers(run.earlier()));
  }

  private static DynamicArray<DynamicStruct> array(List<DynamicStruct> structs) {
    return new DynamicArray<>(DynamicStruct.class, structs);
  }
}
