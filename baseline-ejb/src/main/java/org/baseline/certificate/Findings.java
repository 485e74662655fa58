package org.baseline.certificate;

import static org.baseline.certificate.BadCertificate.unless;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.certificate.Certificate.Entry;
import org.baseline.certificate.Certificate.Party;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.Evm;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.StepSpec;

/** In plain words, what a certificate that holds does prove, and what it leaves open. */
public final class Findings {
  private static final String ALL_SIGNED = "Every party signed every execution.";

  private final Certificate certificate;
  private final List<String> proven = new ArrayList<>();
  private final List<String> unchecked = new ArrayList<>();
  private boolean chainAsked;
  private boolean shieldSawTheRest;

  Findings(Certificate certificate) {
    this.certificate = certificate;
    describeProofs();
    describeSetup();
    unchecked.add(
        "Whose these addresses are: ask each party for its own. The names of parties, workflow,"
            + " steps and fields are the issuer's word.");
    unchecked.add("That the records are true of the world, or when they were made.");
  }

  /** Whether every execution has been shown to obey the rules and to bear every signature. */
  public boolean areComplete() {
    return coverTheRules() && (shieldSawTheRest || holdAllSignatures());
  }

  /** Throws {@link BadCertificate} unless the chain bears the certificate out. */
  public void confirmOn(Evm evm) {
    Certificate.Anchor anchor = certificate.chain();
    long chainId = evm.chainId();
    unless(chainId == anchor.id(), "it is for chain " + anchor.id() + ", not " + chainId);
    var shield = new ShieldContract(evm, anchor.shield());
    unless(shield.exists(), "the chain has no Shield at " + anchor.shield());
    Certificate.Root root = anchor.root();
    if (root != null) {
      long depth =
          shield
              .depthOf(root.hash(), root.block())
              .orElseThrow(
                  () -> new BadCertificate("the Shield had no such root in block " + root.block()));
      proven.add(
          "On chain %d the Shield had that root in block %d, with %s on top of it."
              .formatted(chainId, root.block(), count(depth, "block")));
    }
    List<Fr> last = certificate.executions().getLast().publicInputs();
    confirmWith(Fr.of(shield.head(last.get(2).toBigInteger())));
  }

  /**
   * Whoever made the keys can plant any leaf under signers of its own, so a path shows nothing of
   * the parties. Only the instance's head does, which moves with their signatures alone.
   */
  void confirmWith(Fr head) {
    List<Entry> entries = certificate.executions();
    int reached = states().indexOf(head);
    if (head.isZero() || reached >= 0) {
      unless(
          entries.stream().skip(reached + 1L).allMatch(entry -> entry.merklePath() == null),
          "the Shield has not taken from these parties all that it shows as anchored");
      proven.add("The chain has no execution of this instance that is not shown here.");
    } else {
      unchecked.addFirst(
          "The chain has executions of this instance that are NOT shown here. Ask for a new"
              + " certificate.");
    }
    // A state does not bind the earlier records of a repeatable step, so each needs its own
    // witness: it is the head, or the parties signed the way into it or the way out of it.
    shieldSawTheRest =
        IntStream.range(0, entries.size())
            .allMatch(i -> i == reached || isSigned(i) || isSigned(i + 1));
    if (shieldSawTheRest && !holdAllSignatures()) {
      proven.add(ALL_SIGNED + " The Shield saw the signatures that this file lacks.");
    }
    chainAsked = true;
  }

  /** The report. A line's leading spaces are its indent; the text may hold any character. */
  public List<String> lines() {
    var lines = new ArrayList<String>();
    Certificate.Terms terms = certificate.workflow();
    lines.add(
        "%s %s, instance %s".formatted(terms.name(), terms.version(), certificate.instanceId()));
    lines.add("Issued by " + nameOf(certificate.issuer()));
    lines.addAll(List.of("", "Parties"));
    certificate.parties().forEach(party -> lines.add("  " + party.address() + "  " + party.name()));
    lines.addAll(List.of("", "Steps"));
    for (int step = 0; step < terms.steps().size(); step++) {
      lines.addAll(describeStep(step));
    }
    lines.addAll(List.of("", "Proven"));
    proven.forEach(line -> lines.add("  - " + line));
    lines.addAll(List.of("", "Not checked"));
    unchecked.forEach(line -> lines.add("  - " + line));
    if (!shieldSawTheRest && !holdAllSignatures()) {
      lines.add("  - THAT EVERY PARTY SIGNED. Some signatures are said to be only on the chain.");
    }
    if (!chainAsked) {
      lines.add(
          "  - That the chain has the Merkle root, and no later execution: give --rpc to ask chain "
              + certificate.chain().id()
              + ".");
    }
    return lines;
  }

  private List<String> describeStep(int step) {
    StepSpec spec = certificate.workflow().steps().get(step);
    List<Entry> entries =
        certificate.executions().stream().filter(entry -> entry.step() == step).toList();
    if (entries.isEmpty()) {
      return List.of("  " + spec.name() + ": NOT EXECUTED");
    }
    var lines = new ArrayList<String>();
    lines.add("  " + spec.name() + ": " + count(entries.size(), "record"));
    String label = coverTheRules() ? "    obeys       " : "    claimed     ";
    spec.rules().forEach(rule -> lines.add(label + rule));
    spec.finalityRules().forEach(rule -> lines.add("    not proved  " + rule));
    for (int i = 0; i < entries.size(); i++) {
      Opening shown = entries.get(i).disclosure();
      if (shown != null) {
        lines.add("    %-11s %s".formatted("record " + (i + 1), shown.record()));
      }
    }
    return lines;
  }

  private void describeProofs() {
    List<Entry> entries = certificate.executions();
    proven.add(
        "Each execution follows from the one before, and its proof holds (%s, one pairing check)."
            .formatted(count(entries.size(), "proof")));
    if (holdAllSignatures()) {
      proven.add(ALL_SIGNED);
    }
    if (coverTheRules()) {
      proven.add(
          "The proofs are of the rules above. Those were compiled afresh, and every element of the"
              + " keys belongs to them.");
    } else {
      unchecked.add(
          "THAT THE PROOFS ARE OF THESE RULES. This file leaves out the keys that show it; ask for"
              + " a full one.");
    }
    if (entries.stream().anyMatch(entry -> entry.disclosure() != null)) {
      proven.add("Each record shown is the one that was agreed.");
    }
    long anchored = entries.stream().filter(entry -> entry.merklePath() != null).count();
    Certificate.Root root = certificate.chain().root();
    if (root != null) {
      proven.add(
          "Merkle paths lead from %d of %s to the root %s, said to be that of the Shield %s."
              .formatted(
                  anchored,
                  count(entries.size(), "execution"),
                  root.hash(),
                  certificate.chain().shield()));
    }
    if (anchored < entries.size()) {
      unchecked.add(
          "That the %s with no Merkle path will reach the chain."
              .formatted(count(entries.size() - anchored, "execution")));
    }
  }

  private void describeSetup() {
    Certificate.KeyOrigin setup = certificate.setup();
    String who = setup.contributors().stream().map(this::nameOf).collect(Collectors.joining(", "));
    unchecked.add(
        (setup.kind().equals("shared")
                ? "The set-up. The issuer says that it was shared by %s, who could forge proofs"
                    + " only all together. Ask one whom you trust whether its transcript hash is %s."
                : "The set-up. It was a ONE-PARTY set-up by %s, who could forge proofs if it kept"
                    + " its secrets. Its hash is %s.")
            .formatted(who, setup.transcriptHash()));
  }

  private boolean coverTheRules() {
    return certificate.keys() != null;
  }

  private boolean holdAllSignatures() {
    return certificate.executions().stream().noneMatch(entry -> entry.signatures().isEmpty());
  }

  private boolean isSigned(int index) {
    List<Entry> entries = certificate.executions();
    return index < entries.size() && !entries.get(index).signatures().isEmpty();
  }

  private List<Fr> states() {
    return certificate.executions().stream().map(entry -> entry.publicInputs().get(1)).toList();
  }

  private String nameOf(Address address) {
    return certificate.parties().stream()
        .filter(party -> party.address().equals(address))
        .map(Party::name)
        .findFirst()
        .orElse(address.hex());
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
