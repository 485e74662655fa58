package org.baseline.certificate.instance;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.certificate.reading.Section;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.platform.Address;
import org.baseline.workflow.deployment.ProcessDefinition;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldDigests;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.FileFields;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.Scope;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Holds a casting, and what is done under it, to a workflow's terms. */
public record Cast(CheckedTerms terms, Casting casting) {
  /** Takes the party that is said to have given notice, if any. */
  public void checkRoles(List<Party> parties, @Nullable Address noticeBy) {
    List<Address> addresses = parties.stream().map(Party::address).sorted().toList();
    unless(
        casting.roles().keySet().equals(Set.copyOf(terms.spec().roles()))
            && casting.parties().equals(addresses),
        "its parties do not play the workflow's roles, one each");
    unless(
        casting.playing(terms.spec().openingRoles()).contains(casting.opener()),
        "it was opened by no party that may take a first step");
    process()
        .players()
        .forEach(
            (role, allowed) ->
                unless(
                    allowed.contains(casting.roles().get(role)),
                    "its workflow does not let that party play " + IssuerText.name(role)));
    unless(noticeBy == null || addresses.contains(noticeBy), "it says that a stranger gave notice");
  }

  public void checkUses(List<Fr> commitments, Map<String, JsonNode> shown, Fr secret) {
    List<String> names = terms.spec().uses().stream().map(Scope.Step::name).toList();
    unless(
        casting.uses().keySet().equals(Set.copyOf(names))
            && commitments.size() == names.size()
            && names.containsAll(shown.keySet()),
        "it does not name the records that its workflow uses");
    shown.forEach(
        (name, record) -> {
          int index = names.indexOf(name);
          unless(
              terms.circuits().commitUsed(index, record, secret).equals(commitments.get(index)),
              "the record shown for uses." + name + " is not the one that it commits to");
        });
  }

  public void checkProposal(String of, int step, int circuit, Address proposer) {
    unless(
        terms.circuits().circuitsOf(step).contains(circuit),
        of + " names a circuit that is not its step's");
    unless(
        terms.blueprint().processWith(casting).proposersOf(step).contains(proposer),
        of + " was proposed by a party whose role may not take that step");
  }

  public void checkFiles(String of, int step, JsonNode shown) {
    unless(
        FileFields.violations(terms.spec().steps().get(step).model(), shown).isEmpty(),
        of + " shows something other than a reference in the place of a file");
  }

  /** A record may have more than its model, and a reader must not take that for checked. */
  public Optional<String> undeclaredIn(int step, JsonNode shown) {
    var paths = new LinkedHashSet<String>();
    addUndeclared(terms.spec().steps().get(step).model(), shown, "", paths);
    String names = paths.stream().map(IssuerText::name).collect(joining(", "));
    return Optional.of(Section.labelled("UNCHECKED", names + ": in no model or rule"))
        .filter(_ -> !paths.isEmpty());
  }

  private static void addUndeclared(
      Model model, JsonNode record, String parent, Set<String> paths) {
    for (var each : record.properties()) {
      String path = parent + each.getKey();
      Optional<Field> field = model.field(each.getKey());
      if (field.isEmpty()) {
        paths.add(path);
      } else if (field.get().kind() == FieldType.LIST) {
        each.getValue()
            .forEach(item -> addUndeclared(field.get().items(), item, path + ".", paths));
      }
    }
  }

  public String roleOf(Address party) {
    return IssuerText.name(casting.roleOf(party));
  }

  public Section uses(Map<String, JsonNode> shown) {
    return Section.of("Uses", terms.spec().uses().size(), index -> describeUse(index, shown));
  }

  private List<String> describeUse(int index, Map<String, JsonNode> shown) {
    String name = terms.spec().uses().get(index).name();
    ProcessDefinition.Use use = requireNonNull(process().uses().get(name));
    Casting.Use named = requireNonNull(casting.uses().get(name));
    var lines = new ArrayList<String>();
    lines.add(
        "%s: %s of %s, execution %s of instance %s"
            .formatted(
                IssuerText.name(name),
                IssuerText.name(use.step()),
                IssuerText.name(use.workflow()),
                named.executionId(),
                named.instanceId()));
    JsonNode record = shown.get(name);
    if (record != null) {
      lines.add(Section.labelled("record", IssuerText.json(FieldDigests.unblinded(record))));
    }
    return lines;
  }

  private ProcessDefinition process() {
    return requireNonNull(terms.blueprint().definition().process());
  }
}
