package org.baseline.simulator;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.Cryptography;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.ProvingInput;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.step.Judgement;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.State;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Stands in for hashes, proofs and signatures by giving each thing a number. Records have a {@code
 * serial}, which is their key, and a {@code number}: it must differ from that of the step's
 * previous record, and a finality rule wants it above 0.
 */
final class Notary {
  private final Cast cast;
  private final Map<Object, Fr> digests = new HashMap<>();
  private final Map<Fr, String> names = new HashMap<>();

  Notary(Cast cast) {
    this.cast = cast;
  }

  static JsonNode record(int serial, int number) {
    return JsonNodeFactory.instance.objectNode().put("serial", serial).put("number", number);
  }

  Fr commit(StepRecord record) {
    return digestOf(new Opening(record.record(), record.salt()));
  }

  Fr hash(State state) {
    return state.position() == 0 ? Fr.ZERO : digestOf(state);
  }

  String nameOf(Fr state) {
    return names.getOrDefault(state, "s0");
  }

  String prove(Fr next) {
    return "proof of " + nameOf(next);
  }

  Input.Proved prove(ProvingInput input) {
    State before = input.past().state();
    var move =
        new Move(
            input.step(),
            hash(before),
            commit(input.record()),
            input.record().time(),
            input.stamp(),
            List.of());
    return new Input.Proved(input, input.step(), prove(hash(before.after(move))));
  }

  /** Only a party's own code asks for its signature, which is why none can be forged. */
  Signature sign(Address party, ProvedTransition transition) {
    return new Signature(
        party, Cast.partyAt(party) + nameOf(transition.previous()) + nameOf(transition.next()));
  }

  boolean isSignedByAll(ProvedTransition transition, Collection<Signature> signatures) {
    return IntStream.range(0, cast.parties())
        .allMatch(party -> signatures.contains(sign(Cast.addressOf(party), transition)));
  }

  private Fr digestOf(Object thing) {
    Fr known = digests.get(thing);
    if (known != null) {
      return known;
    }
    Fr digest = Fr.of(digests.size() + 1L);
    digests.put(thing, digest);
    names.put(digest, "s" + digests.size());
    return digest;
  }

  private static List<Breach> breachIf(boolean broken, String rule) {
    return broken ? List.of(new Breach(rule, rule)) : List.of();
  }

  Cryptography of(Address party) {
    return new Cryptography() {
      @Override
      public List<Refusal.Problem> violations(int step, JsonNode record) {
        return record.has("number")
            ? List.of()
            : List.of(new Refusal.Problem("number is required", "number"));
      }

      @Override
      public Judgement judge(int step, JsonNode record, Instant time, Past past) {
        StepRecord previous = past.latest().get(step);
        boolean repeats =
            previous != null && previous.record().path("number").equals(record.path("number"));
        boolean holds =
            cast.steps().get(step).hasFinalityRule() && record.path("number").intValue() == 0;
        return new Judgement(
            breachIf(repeats, "number != previous.number"), breachIf(holds, "number > 0"), null);
      }

      @Override
      public String businessId(int step, JsonNode record, @Nullable String calledBySender) {
        return record.path("serial").asString();
      }

      @Override
      public Fr commit(int step, StepRecord record) {
        return Notary.this.commit(record);
      }

      @Override
      public List<Fr> commitLedger(int step, StepRecord record, State before) {
        return List.of();
      }

      @Override
      public Fr hash(State state) {
        return Notary.this.hash(state);
      }

      @Override
      public Optional<String> flawInProof(int step, ProvedTransition transition) {
        return transition.proof().equals(prove(transition.next()))
            ? Optional.empty()
            : Optional.of("the proof does not verify");
      }

      @Override
      public String sign(int step, ProvedTransition transition) {
        return Notary.this.sign(party, transition).value();
      }

      @Override
      public boolean isGenuine(int step, ProvedTransition transition, Signature signature) {
        return signature.equals(Notary.this.sign(signature.party(), transition));
      }
    };
  }
}
