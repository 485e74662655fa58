package org.baseline.claims.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.chain.contracts.RootContract;
import org.baseline.chain.rpc.Archive;
import org.baseline.chain.rpc.Evm;
import org.baseline.claims.attestation.Anchoring;
import org.baseline.claims.attestation.AnchoringStatus;
import org.baseline.claims.attestation.Attestation;
import org.baseline.claims.attestation.Batch;
import org.baseline.claims.attestation.Signatures;
import org.baseline.claims.model.Claim;
import org.baseline.claims.model.ClaimReader;
import org.baseline.claims.model.EngineVersion;
import org.baseline.claims.model.EvaluationResult;
import org.baseline.claims.model.Finding;
import org.baseline.claims.model.Qualification;
import org.baseline.claims.model.VerificationObject;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.messaging.Completeness;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Checks a verification object with no node. Each method throws a {@link Refusal} that says what is
 * wrong, or returns what it has established.
 */
public final class ObjectCheck {
  private static final int LOG_RANGE = 2000;
  private static final Duration REPLAY_TIME = Duration.ofMinutes(30);

  private final VerificationObject object;

  private ObjectCheck(VerificationObject object) {
    this.object = object;
  }

  public static boolean recognizes(JsonNode file) {
    return file.has("voId");
  }

  /** Checks all that the file can show by itself: its ids, its signatures and its Merkle proof. */
  public static ObjectCheck of(JsonNode file) {
    try {
      var check = new ObjectCheck(Json.MAPPER.treeToValue(file, VerificationObject.class));
      Completeness.check("object", check.object);
      check.checkIds();
      check.checkVerdicts();
      check.checkProof();
      return check;
    } catch (JacksonException | IllegalArgumentException | ArithmeticException e) {
      throw wrong("it is not a well-formed verification object");
    }
  }

  public List<String> summary() {
    EvaluationResult result = object.result();
    var lines = new ArrayList<String>();
    lines.add("Verification object " + object.voId());
    lines.add("Statement, in the submitter's words: " + object.claim().statement());
    lines.add("Result of " + object.claim().predicate() + ": " + result.verdictText());
    lines.add(
        "Holds: "
            + (result.holds() == null ? "unknown" : result.holds())
            + " ("
            + result.qualification()
            + ")");
    verdicts()
        .forEach(
            each ->
                lines.add(
                    (each.contests() ? "Contested by " : "Attested by ") + each.organization()));
    return lines;
  }

  public boolean isContested() {
    return object.result().qualification() == Qualification.CONTESTED;
  }

  public boolean claimsAnAnchor() {
    return object.baselineChain().anchoringStatus() == AnchoringStatus.ANCHORED;
  }

  /** Asks the chain that the object says it is anchored on. */
  public String confirmAnchor(Evm evm) {
    Anchoring said = object.baselineChain();
    Anchoring.InclusionProof proof = said.inclusionProof();
    if (proof == null || !claimsAnAnchor()) {
      throw wrong("it is not anchored");
    }
    long chainId = evm.chainId();
    RootContract.Anchor found =
        new RootContract(evm)
            .find(proof.root())
            .orElseThrow(() -> wrong("its root is not on chain " + chainId));
    require(
        said.equals(
            said.anchored(
                chainId, RootContract.ADDRESS, found.block(), found.txHash(), found.time())),
        "its root was anchored elsewhere, or at another time, than it says");
    return "Anchored on chain %s in block %s, at %s"
        .formatted(chainId, found.block(), found.time());
  }

  /** Evaluates the claim anew on its own chain, which is the only check that the result is true. */
  public String replay(Evm evm) {
    EngineVersion engine =
        PredicateRegistry.engine(object.engine().version())
            .orElseThrow(() -> wrong("this program lacks its engine version"));
    Claim claim =
        ClaimReader.read(
            Json.MAPPER.valueToTree(object.claim()),
            engine,
            Set.of(object.claim().context().chain()));
    var archive = new Archive(evm, LOG_RANGE, new Budget(Long.MAX_VALUE, REPLAY_TIME)::spend);
    var source = new Source(archive, archive.chainId(), archive.latest().number());
    Finding replayed = Evaluation.of(claim, engine, source).finding();
    require(
        replayed.voId().equals(object.voId()),
        "a replay gives another object: " + replayed.result().verdictText());
    return "Replayed on chain " + source.chainId() + ", with the same result";
  }

  private void checkIds() {
    require(
        object.claim().identified().equals(object.claim()),
        "its claim does not have the id that it gives");
    require(
        object.finding().voId().equals(object.voId()),
        "its content does not have the id that it gives");
  }

  private void checkVerdicts() {
    List<Attestation> verdicts = verdicts();
    for (Attestation verdict : verdicts) {
      require(
          verdict.voId().equals(object.voId()) && Signatures.areGenuine(verdict),
          "the signature of " + verdict.organization() + " is wrong");
    }
    require(
        verdicts.stream().map(Attestation::organization).distinct().count() == verdicts.size(),
        "it counts an organization twice");
    require(
        VerificationObject.of(
                object.finding(), verdicts, object.baselineChain(), object.timestamps())
            .equals(object),
        "its qualification, line status or count does not follow from its content");
  }

  private void checkProof() {
    Anchoring.InclusionProof proof = object.baselineChain().inclusionProof();
    require(
        proof == null ? !claimsAnAnchor() : Batch.proves(proof, object.voId()),
        "its inclusion proof does not lead to its root");
  }

  private List<Attestation> verdicts() {
    return Stream.concat(
            object.attestations().signatures().stream(), object.attestations().contests().stream())
        .toList();
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw wrong(complaint);
    }
  }

  private static Refusal wrong(String complaint) {
    return new Refusal(ErrorCode.INVALID, complaint);
  }
}
