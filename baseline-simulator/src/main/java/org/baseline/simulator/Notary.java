package org.baseline.simulator;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.Cryptography;
import org.baseline.workflow.protocol.ProvingInput;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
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

  Fr commit(Opening opening) {
    return digestOf(opening);
  }

  Fr hash(InstanceState state) {
    return state.position() == 0 ? Fr.ZERO : digestOf(state);
  }

  String nameOf(Fr state) {
    return names.getOrDefault(state, "s0");
  }

  String prove(Fr next) {
    return "proof of " + nameOf(next);
  }

  String prove(ProvingInput input) {
    return prove(hash(input.before().after(input.step(), commit(input.opening()))));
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

  Cryptography of(Address party) {
    return new Cryptography() {
      @Override
      public List<Refusal.Problem> violations(int step, JsonNode record) {
        return record.has("number")
            ? List.of()
            : List.of(new Refusal.Problem("number is required", "number"));
      }

      @Override
      public List<String> brokenRules(int step, JsonNode record, Map<Integer, JsonNode> earlier) {
        JsonNode previous = earlier.get(step);
        return previous != null && previous.path("number").equals(record.path("number"))
            ? List.of("number != previous.number")
            : List.of();
      }

      @Override
      public List<String> brokenFinalityRules(
          int step, JsonNode record, Map<Integer, JsonNode> earlier) {
        return cast.steps().get(step).hasFinalityRule() && record.path("number").intValue() == 0
            ? List.of("number > 0")
            : List.of();
      }

      @Override
      public String businessId(int step, JsonNode record, @Nullable String calledBySender) {
        return record.path("serial").asString();
      }

      @Override
      public Fr commit(int step, Opening opening) {
        return Notary.this.commit(opening);
      }

      @Override
      public Fr hash(InstanceState state) {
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
