package org.baseline.certificate.exit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.baseline.certificate.instance.Disclosures;
import org.baseline.certificate.instance.History;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.FileFormat;
import org.baseline.chain.contracts.Seal;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.record.CanonicalJson;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An exit proof as JSON, under its issuer's seal, as a certificate is. */
public final class ExitProofFile {
  private static final FileFormat<ExitProof> FORMAT =
      new FileFormat<>("baseline-exit-proof", 1, "an exit proof", ExitProof.class);

  private ExitProofFile() {}

  public static boolean isOne(JsonNode document) {
    return FORMAT.isOf(document);
  }

  /**
   * Records stay out, but for those asked for.
   *
   * @param disclosed as {@link Disclosures} reads them; a step's name means its latest record
   * @param leaves where the Shield has an execution's state
   */
  static ObjectNode issue(
      History history,
      List<String> disclosed,
      Function<Execution, Optional<SignedState.Place>> leaves,
      ECKeyPair issuer) {
    Casting casting = history.casting().orElseThrow();
    List<Execution> latest = List.copyOf(history.latest().values());
    var shown = new Disclosures(history.blueprint(), history.agreed(), latest, disclosed);
    Function<Execution, SignedState> stateAfter =
        execution -> SignedState.of(history, execution, leaves.apply(execution).orElse(null));
    var records = new ArrayList<ExitProof.Shown>();
    ProcessSpec spec = history.blueprint().process().orElseThrow();
    Execution last = history.agreed().getLast();
    for (Execution each : history.agreed()) {
      boolean needsItsState =
          !each.equals(last) && (!latest.contains(each) || spec.hasFinalityRule(each.step()));
      shown
          .fieldsOf(each)
          .map(
              excerpt ->
                  new ExitProof.Shown(
                      each.step(), excerpt, needsItsState ? stateAfter.apply(each) : null))
          .ifPresent(records::add);
    }
    var proof =
        new ExitProof(
            new Address("0x" + Keys.getAddress(issuer)),
            history.chain(),
            history.instanceId(),
            history.start().secret(),
            history.parties().stream()
                .map(
                    it ->
                        new ExitProof.Player(
                            casting.roleOf(it.address()), it.address(), it.publicKey()))
                .toList(),
            casting.opener(),
            casting.uses().values().stream().map(use -> use.instanceId().value()).toList(),
            casting.uses().values().stream().map(use -> use.executionId().value()).toList(),
            stateAfter.apply(last),
            records,
            shown.usesAmong(history.used()),
            history.noticeBy());
    ObjectNode file = FORMAT.write(proof);
    return file.put("seal", sealOf(proof, file).sign(issuer));
  }

  /** Checks the form and the seal, and nothing that the proof claims. */
  static ExitProof read(JsonNode document) {
    BadCertificate.unless(isOne(document), "it is not an exit proof");
    ObjectNode sealed = document.asObject().deepCopy().without("seal");
    ExitProof proof = FORMAT.read(sealed);
    BadCertificate.unless(
        sealOf(proof, sealed).isBy(proof.issuer(), document.path("seal").stringValue("")),
        "it has been changed since its issuer sealed it");
    return proof;
  }

  private static Seal sealOf(ExitProof proof, JsonNode content) {
    return new Seal(proof.chain().id(), proof.chain().shield(), CanonicalJson.digest(content));
  }
}
