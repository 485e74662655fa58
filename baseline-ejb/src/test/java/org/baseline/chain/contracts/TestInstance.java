package org.baseline.chain.contracts;

import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.vault.OrganizationKeys;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.LinearCombination;
import org.baseline.zk.r1cs.Witness;
import org.web3j.crypto.ECKeyPair;

/**
 * An instance of a three-step workflow between a buyer and a supplier. Each step has its own key to
 * the same tiny circuit: the prover knows a square root of the next state less the previous.
 */
final class TestInstance {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final ConstraintSystem CIRCUIT = circuit();
  private static final List<ProvingKey> PROVING_KEYS =
      SingleSetup.run(Collections.nCopies(3, CIRCUIT), RANDOM).keys();
  private static final List<ECKeyPair> PARTIES =
      Stream.generate(() -> OrganizationKeys.generate().identity()).limit(2).toList();

  static final List<VerifyingKey> KEYS =
      PROVING_KEYS.stream().map(ProvingKey::verifyingKey).toList();

  final List<ECKeyPair> signers;
  final Fr digest;

  private final long chainId;
  private final Address shield;

  TestInstance(long chainId, Address shield) {
    this.chainId = chainId;
    this.shield = shield;
    Fr secret = Fr.random(RANDOM);
    signers = PARTIES.stream().map(party -> OneTimeSigners.keyOf(party, secret)).toList();
    digest =
        OneTimeSigners.digest(
            PARTIES.stream()
                .map(party -> OneTimeSigners.addressOf(party.getPublicKey(), secret))
                .toList());
  }

  SignedStep first() {
    return step(0, Fr.ZERO, Fr.random(RANDOM));
  }

  SignedStep after(SignedStep earlier) {
    return step(earlier.transition().step() + 1, earlier.transition().next(), Fr.random(RANDOM));
  }

  /** The first steps of an instance of format 2, all skippable, with the circuits in turn. */
  List<SignedStep> process(int length) {
    var steps = new ArrayList<>(List.of(withTrail(first(), Fr.ZERO)));
    while (steps.size() < length) {
      steps.add(onwardFrom(steps.getLast(), steps.size() % KEYS.size()));
    }
    return steps;
  }

  SignedStep onwardFrom(SignedStep earlier, int circuit) {
    Transition last = earlier.transition();
    return withTrail(
        step(circuit, last.next(), Fr.random(RANDOM)),
        Transition.trailAfter(requireNonNull(last.trail()), last.previous()));
  }

  SignedStep withTrail(SignedStep step, Fr trail) {
    Transition was = step.transition();
    var transition =
        new Transition(chainId, shield, was.step(), was.previous(), was.next(), digest, trail);
    List<String> signatures = signed(transition, step.proof()).signatures();
    return new SignedStep(transition, step.proof(), signatures, true);
  }

  Notice notice() {
    return new Notice(
        chainId,
        shield,
        signers.stream().map(key -> TypedMessage.addressOf(key.getPublicKey())).toList());
  }

  SignedStep step(int number, Fr previous, Fr root) {
    Fr next = previous.add(root.multiply(root));
    Witness witness = Witness.of(List.of(Fr.ONE, previous, next, digest, root), 3);
    Proof proof = PROVING_KEYS.get(number).prove(CIRCUIT, witness, RANDOM);
    return signed(new Transition(chainId, shield, number, previous, next, digest), proof);
  }

  SignedStep signed(Transition transition, Proof proof) {
    return new SignedStep(transition, proof, signers.stream().map(transition::sign).toList());
  }

  private static ConstraintSystem circuit() {
    ConstraintSystem.Builder builder = ConstraintSystem.builder(3);
    LinearCombination root = LinearCombination.of(builder.newWire());
    builder.constrain(root, root, LinearCombination.of(2).minus(LinearCombination.of(1)));
    return builder.build();
  }
}
