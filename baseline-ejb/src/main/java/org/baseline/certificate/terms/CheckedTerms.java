package org.baseline.certificate.terms;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.StrictJson;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.messaging.Completeness;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.record.CanonicalJson;
import org.baseline.zk.rules.RuleException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Terms that compile, and from which the address of the Shield that they name follows. */
public final class CheckedTerms {
  private final TermsFile file;
  private final Blueprint blueprint;
  private final List<VerifyingKey> keys;
  private final PastAudits past;

  /** Throws {@link BadCertificate} unless they are. The proving keys wait for {@link #audit}. */
  public CheckedTerms(TermsFile file, PastAudits past) {
    this.file = file;
    this.past = past;
    blueprint = compile(file.definition());
    unless(
        file.verifyingKeys().size() == circuits().circuitCount(),
        "it needs a verifying key for each of its " + circuits().circuitCount() + " circuits");
    try {
      keys =
          file.verifyingKeys().stream()
              .map(key -> VerifyingKey.fromBytes(Base64.getDecoder().decode(key)))
              .toList();
      unless(
          ShieldContract.addressFor(blueprint.shieldTerms(keys)).equals(file.chain().shield()),
          "its Shield is not the contract of its definition and its verifying keys");
    } catch (Refusal | IllegalArgumentException e) {
      throw new BadCertificate(String.valueOf(e.getMessage()));
    }
  }

  public static CheckedTerms of(JsonNode document) {
    return of(document, PastAudits.NONE);
  }

  public static CheckedTerms of(JsonNode document, PastAudits past) {
    return new CheckedTerms(TermsFile.FORMAT.read(document), past);
  }

  public ShieldId chain() {
    return file.chain();
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  public ProcessCircuits circuits() {
    return (ProcessCircuits) blueprint.circuits();
  }

  public ProcessSpec spec() {
    return circuits().spec();
  }

  public VerifyingKey keyOf(int circuit) {
    return keys.get(circuit);
  }

  public void requireOf(ShieldId named) {
    unless(
        named.equals(chain()),
        "it is of the Shield %s on chain %d, and the terms are of %s on chain %d"
            .formatted(named.shield(), named.id(), chain().shield(), chain().id()));
  }

  /** Checks that each verifying key is for its circuit's rules. False if the file is small. */
  public boolean audit() {
    TermsFile.Keys material = file.keys();
    if (material == null) {
      return false;
    }
    unless(material.provingKeys().size() == keys.size(), "the terms lack a proving key");
    List<String> hashes = material.provingKeys().stream().map(KeyBytes::sha256).toList();
    past.once(
        Sha256.hex(Json.write(List.of(chain().shield(), material.powersOfTau().sha256(), hashes))),
        () -> audit(material));
    return true;
  }

  private void audit(TermsFile.Keys material) {
    try {
      KeyAudit audit =
          KeyAudit.of(material.powersOfTau().read(PowersOfTau::read), new SecureRandom());
      for (int circuit = 0; circuit < keys.size(); circuit++) {
        ProvingKey key = material.provingKeys().get(circuit).read(ProvingKey::read);
        unless(
            key.verifyingKey().equals(keys.get(circuit)),
            "the proving keys in the terms are not those of their verifying keys");
        audit.checkNext(circuits().system(circuit), key);
      }
    } catch (IllegalArgumentException e) {
      throw new BadCertificate("the keys in the terms are not for their rules: " + e.getMessage());
    }
  }

  private static Blueprint compile(JsonNode stated) {
    try {
      Definition definition = Json.MAPPER.treeToValue(stated, Definition.class);
      Completeness.check("definition", definition);
      unless(
          definition.circuitFormat() == ProcessCircuits.FORMAT,
          "it cannot be for circuits of format " + definition.circuitFormat());
      // What the parser passed over would be in the file, and not in the Shield's address.
      unless(
          Sha256.hex(CanonicalJson.write(stated)).equals(definition.digest()),
          "its definition is not written as this release writes one");
      return Blueprint.compile(definition);
    } catch (JacksonException e) {
      throw StrictJson.malformed("definition.", e);
    } catch (Refusal | IllegalArgumentException | RuleException e) {
      throw new BadCertificate("its definition does not compile: " + e.getMessage());
    }
  }
}
