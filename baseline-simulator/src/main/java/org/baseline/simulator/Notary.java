package org.baseline.simulator;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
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
import org.baseline.zk.process.ProcessState;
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
import tools.jackson.databind.node.ObjectNode;

/**
 * Stands in for hashes, proofs and signatures by giving each thing a number. Records have a {@code
 * serial}, which is their key, and a {@code number}: it must differ from that of the step's
 * previous record, and a finality rule wants it above 0. In format 2 their {@code order} names the
 * instance, and their {@code ref} is their own number.
 */
final class Notary {
  private final Cast cast;
  private final Map<Object, Fr> digests = new HashMap<>();
  private final Map<Fr, String> names = new HashMap<>();
  private final Map<Fr, State> states = new HashMap<>();

  Notary(Cast cast) {
    this.cast = cast;
    states.put(Fr.ZERO, cast.initialState());
  }

  /** One for this instance, with a number of its own. */
  static ObjectNode record(int serial, int number) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("serial", serial)
        .put("number", number)
        .put("order", "PO-1")
        .put("ref", "R-" + serial);
  }

  static JsonNode ledger(long total) {
    return JsonNodeFactory.instance.objectNode().put("total", total);
  }

  /** In format 2, a small one and a large one. */
  static List<Integer> circuitsOf(int step) {
    return List.of(2 * step, 2 * step + 1);
  }

  Fr commit(StepRecord record) {
    var opening = new Opening(record.record(), record.salt());
    return digestOf(
        cast.isProcess() ? Arrays.asList(opening, record.time(), record.businessId()) : opening);
  }

  List<Fr> commitLedger(int step, StepRecord record, State before) {
    if (cast.addsToLedger(step)) {
      return List.of(digestOf(new Opening(requireNonNull(record.ledger()), record.salt())));
    }
    return before instanceof ProcessState state ? state.ledger() : List.of();
  }

  Judgement judge(int step, JsonNode record, Past past) {
    StepRecord previous = past.latest().get(step);
    boolean repeats =
        previous != null && previous.record().path("number").equals(record.path("number"));
    long number = record.path("number").longValue();
    boolean holds = cast.steps().get(step).hasFinalityRule() && number == 0;
    return new Judgement(
        breachIf(repeats, "number != previous.number"),
        breachIf(holds, "number > 0"),
        cast.addsToLedger(step) ? ledger(totalIn(past) + number) : null);
  }

  /** As the latest writer left it. A step that adds reads only those that add. */
  private static long totalIn(Past past) {
    return past.latest().values().stream()
        .max(Comparator.comparing(StepRecord::time))
        .map(writer -> requireNonNull(writer.ledger(), "the ledger").path("total").longValue())
        .orElse(0L);
  }

  Fr hash(State state) {
    Fr hash = state.position() == 0 ? Fr.ZERO : digestOf(state);
    states.putIfAbsent(hash, state);
    return hash;
  }

  State stateOf(Fr hash) {
    return requireNonNull(states.get(hash));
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
            commitLedger(input.step(), input.record(), before));
    int circuit = cast.isProcess() ? circuitsOf(input.step()).getFirst() : input.step();
    return new Input.Proved(input, circuit, prove(hash(before.after(move))));
  }

  /** Only a party's own code asks for its signature, which is why none can be forged. */
  Signature sign(Address party, ProvedTransition transition) {
    String change = Cast.partyAt(party) + nameOf(transition.previous()) + nameOf(transition.next());
    ProvedTransition.ProcessPart part = transition.process();
    return new Signature(
        party,
        part == null ? change : change + " by " + part.circuit() + nameOf(digestOf(part.trail())));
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
        return Notary.this.judge(step, record, past);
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
        return Notary.this.commitLedger(step, record, before);
      }

      @Override
      public Fr hash(State state) {
        return Notary.this.hash(state);
      }

      @Override
      public Optional<String> flawInProof(int step, ProvedTransition transition) {
        boolean isOfStep =
            !cast.isProcess() || circuitsOf(step).contains(transition.circuitOf(step));
        return isOfStep && transition.proof().equals(prove(transition.next()))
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
