package org.baseline.zk.process;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.CommittedRecord;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldDigests;
import org.baseline.zk.record.ImpliedFields;
import org.baseline.zk.record.Layout;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordCheck;
import org.baseline.zk.record.RecordSecrets;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** For each record, as {@link ProcessScope} numbers them, the parts of its model that matter. */
final class RecordModels {
  private final ProcessSpec spec;
  private final List<Scope.Step> records;

  /** The fields that any expression reads, and the keys by which a refusal names a line. */
  private final List<Model> read;

  private final List<Model> committed;

  RecordModels(ProcessSpec spec, List<ParsedStep> steps) {
    this.spec = spec;
    records = spec.records();
    List<Rule.FieldRead> all = steps.stream().flatMap(ParsedStep::reads).toList();
    List<Rule.FieldRead> proved = steps.stream().flatMap(ParsedStep::circuitReads).toList();
    read =
        IntStream.range(0, records.size())
            .mapToObj(
                record -> only(record, withKeys(records.get(record).model(), pathsOf(record, all))))
            .toList();
    committed =
        IntStream.range(0, records.size())
            .mapToObj(
                record ->
                    only(
                        record,
                        committedPaths(record, pathsOf(record, proved), pathsOf(record, all))))
            .toList();
  }

  /** The fields that some circuit reads, and a step's time. */
  Model committed(int record) {
    return committed.get(record);
  }

  /** The part of that which these reads need. */
  Model needed(int record, List<Rule.FieldRead> reads) {
    return only(record, pathsOf(record, reads));
  }

  /** What a circuit opens for such a part: a list is opened whole, or not at all. */
  Model opened(int record, Model needed) {
    return new Model(
        committed(record).fields().stream()
            .filter(field -> needed.field(field.name()).isPresent())
            .toList());
  }

  RecordCheck check(int record, JsonNode json) {
    return new RecordCheck(records.get(record).model(), read.get(record), json);
  }

  RecordSecrets ofStep(int step, StepRecord record) {
    return new RecordSecrets(
        record.salt(),
        FieldDigests.ofRecord(record.record(), record.salt(), record.businessId()),
        check(step, record.record()).values().at(record.time()));
  }

  /** It is committed to anew, since the other workflow's circuits may read other fields. */
  RecordSecrets ofUsed(int record, JsonNode json, Fr instanceSecret) {
    Fr salt =
        FieldDigests.derivedSalt(
            "baseline/used-salt/2", records.get(record).name(), instanceSecret);
    return new RecordSecrets(
        salt, FieldDigests.ofRecord(json, salt, null), check(record, json).values());
  }

  /** An entry as a step has left it. */
  RecordSecrets ofEntry(int record, StepRecord writer) {
    Fr salt =
        FieldDigests.derivedSalt(
            "baseline/ledger-salt/2", records.get(record).name(), writer.salt());
    return new RecordSecrets(
        salt, Fr.ZERO, check(record, requireNonNull(writer.ledger(), "the ledger")).values());
  }

  CommittedRecord open(
      Circuit circuit,
      int record,
      Model needed,
      RecordSecrets secrets,
      Signal present,
      Layout layout) {
    return isEntry(record)
        ? CommittedRecord.openValues(circuit, committed(record), needed, secrets, present, layout)
        : CommittedRecord.open(circuit, committed(record), needed, secrets, present, layout);
  }

  /**
   * Opens the record behind one of a state's commitments. One that is not there reads as zeros.
   *
   * @param mustBeThere as a used record always is
   * @param needed null if the circuit asks only whether it is there
   */
  RecordWires openLatest(
      Circuit circuit,
      int record,
      Signal commitment,
      boolean mustBeThere,
      @Nullable Model needed,
      IntFunction<RecordSecrets> secrets,
      Layout layout) {
    Signal present = mustBeThere || isUsed(record) ? Signal.ONE : circuit.isNonZero(commitment);
    if (needed == null) {
      return RecordWires.unopened(present);
    }
    CommittedRecord found = open(circuit, record, needed, secrets.apply(record), present, layout);
    circuit.requireProduct(found.commitment(), present, commitment);
    return found.fields();
  }

  Fr commit(int record, RecordSecrets secrets) {
    Layout enough = Layout.ofSize(secrets.values().longestList(committed(record)));
    return Circuit.valueOf(
        circuit ->
            open(circuit, record, committed(record), secrets, Signal.ONE, enough).commitment());
  }

  Fr hashOfValues(int record, RecordSecrets secrets) {
    Model model = committed(record);
    Layout enough = Layout.ofSize(secrets.values().longestList(model));
    return Circuit.valueOf(
        circuit ->
            CommittedRecord.openValues(circuit, model, model, secrets, Signal.ONE, enough)
                .commitment());
  }

  boolean isUsed(int record) {
    return record >= spec.steps().size() && !isEntry(record);
  }

  boolean isEntry(int record) {
    return record >= spec.firstOfLedger();
  }

  /** A field that any rule asks about may be left out, so a circuit that reads it must ask too. */
  private Set<List<String>> committedPaths(
      int record, Set<List<String>> proved, Set<List<String>> all) {
    var paths = new HashSet<>(proved);
    proved.stream().map(ImpliedFields::pathOfPresence).filter(all::contains).forEach(paths::add);
    if (record < spec.steps().size()) {
      paths.add(List.of(ImpliedFields.TIME.name()));
    }
    return paths;
  }

  private static Set<List<String>> withKeys(Model model, Set<List<String>> paths) {
    var all = new HashSet<>(paths);
    addKeys(model, List.of(), all);
    return all;
  }

  /** A path counts only if its list is among the paths too, so every list's key can be added. */
  private static void addKeys(Model model, List<String> parent, Set<List<String>> paths) {
    for (Field field : model.fields()) {
      List<String> path = within(parent, field);
      field.keyField().ifPresent(key -> paths.add(within(path, key)));
      addKeys(field.items(), path, paths);
    }
  }

  private static List<String> within(List<String> parent, Field field) {
    return Stream.concat(parent.stream(), Stream.of(field.name())).toList();
  }

  private Model only(int record, Set<List<String>> paths) {
    Model model = records.get(record).model();
    return isEntry(record) ? model : ImpliedFields.readOf(model, paths);
  }

  private static Set<List<String>> pathsOf(int record, List<Rule.FieldRead> reads) {
    return reads.stream()
        .filter(each -> each.step() == record)
        .map(Rule.FieldRead::path)
        .collect(Collectors.toSet());
  }
}
