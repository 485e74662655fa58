package org.baseline.zk.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.json;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Forger;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.SignedBits;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.Witness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a prover who skips the checks in the clear cannot put into a record's wires. */
class RecordWiresTest {
  private static final Field A = field("a", "integer");
  private static final Field B = field("b", "integer");
  private static final Field TAGS = list("tags", 2, field("on", "boolean"));
  private static final Field LINES =
      list("lines", 3, field("day", "date"), field("sku", "string"), TAGS);

  // In a circuit with one public signal: the wire of a, then those of its bits 1 to 63, then b's.
  private static final int WIRE_OF_A = 2;
  private static final int SIGN_OF_A = WIRE_OF_A + 63;
  private static final int WIRE_OF_B = SIGN_OF_A + 1;

  @ParameterizedTest
  @ValueSource(strings = {"9223372036854775808", "-9223372036854775809", "1e25", "1e70"})
  void numberThatOverflowsItsFieldIsRefused(String number) {
    Row row = new Row(Map.of("a", new Value.Amount(new BigDecimal(number))));
    Blueprint blueprint =
        circuit -> List.of(new RecordWires(circuit, model(A), row, Signal.ONE).signal(A));

    assertThat(blueprint.compile().isSatisfiedBy(blueprint.witness())).isFalse();
  }

  @Test
  void negativeCannotBeOpenedAsTheLargeNumberWithTheSameBits() {
    Forger forger = new Forger(commitment(model(A), "{'a': -5}"));
    Fr large = SignedBits.powerOfTwo(64).subtract(Fr.of(5));

    Witness forged = forger.lie(Map.of(WIRE_OF_A, large, SIGN_OF_A, Fr.ZERO));

    assertThat(forged.publicInputs()).isEqualTo(forger.honest().publicInputs());
    assertThat(forger.isAccepted(forged)).isFalse();
  }

  @Test
  void fieldCannotBorrowFromItsNeighbourInAWord() {
    Forger forger = new Forger(commitment(model(A, B), "{'a': 1, 'b': 7}"));
    Fr borrowed = SignedBits.powerOfTwo(64).add(Fr.ONE);

    Witness forged = forger.lie(Map.of(WIRE_OF_A, borrowed, WIRE_OF_B, Fr.of(6)));

    assertThat(forged.publicInputs()).isEqualTo(forger.honest().publicInputs());
    assertThat(forger.isAccepted(forged)).isFalse();
  }

  @Test
  void paddingCannotHoldData() {
    Row row = values(model(LINES), "{'lines': [{'day': '2026-01-31', 'sku': 'A', 'tags': []}]}");
    Blueprint sizeThenPadding =
        circuit -> {
          RecordWires record = new RecordWires(circuit, model(LINES), row, Signal.ONE);
          List<Signal> published = new ArrayList<>(List.of(record.signal(LINES)));
          record.slots(LINES).stream().skip(1).forEach(slot -> collect(slot, LINES, published));
          return published;
        };
    Forger forger = new Forger(sizeThenPadding);

    assertThat(forger.honest().publicInputs().stream().skip(1)).isNotEmpty().allMatch(Fr::isZero);
    assertThat(forger.forgeWithOneLie(1)).isEmpty();
  }

  @Test
  void listCannotHaveAGap() {
    Row row = values(model(TAGS), "{'tags': [{'on': false}]}");
    Forger forger =
        new Forger(
            circuit -> {
              RecordWires record = new RecordWires(circuit, model(TAGS), row, Signal.ONE);
              return List.of(record.signal(TAGS), record.slots(TAGS).getFirst().present());
            });

    assertThat(forger.forgeWithTwoLies(1)).isEmpty();
  }

  @Test
  void recordThatIsAbsentIsAllZeros() {
    Model model = model(A, field("note", "string"), field("paid", "boolean"), TAGS);
    Forger forger =
        new Forger(
            circuit -> {
              Signal present = circuit.secret(Fr.ZERO);
              RecordWires record = new RecordWires(circuit, model, Row.ZEROS, present);
              return Stream.concat(Stream.of(present), model.fields().stream().map(record::signal))
                  .toList();
            });

    assertThat(forger.forgeWithOneLie(1)).isEmpty();
  }

  @Test
  void everyValueAndSizeChangesTheCommitmentEvenWithTheSameDigest() {
    String line = "{'day': '1970-01-01', 'sku': '', 'tags': []}";
    List<String> variants =
        List.of(
            line,
            line.replace("01-01", "01-02"),
            line.replace("1970", "1969"),
            line.replace("''", "'A'"),
            line.replace("[]", "[{'on': false}]"),
            line.replace("[]", "[{'on': true}]"),
            line.replace("[]", "[{'on': false}, {'on': true}]"));
    List<String> lists = new ArrayList<>(List.of(""));
    for (String variant : variants) {
      lists.addAll(List.of(variant, line + "," + variant, line + "," + line + "," + variant));
    }
    Map<Fr, String> byCommitment = new HashMap<>();
    for (String items : lists) {
      RecordSecrets secrets = secrets(model(LINES), "{'lines': [" + items + "]}");
      assertThat(byCommitment.put(CommittedRecord.commitmentOf(model(LINES), secrets), items))
          .as("the other list with the commitment of [%s]", items)
          .isNull();
    }
  }

  @Test
  void listThatIsLeftClosedGivesTheSameCommitment() {
    Model model = model(A, LINES);
    RecordSecrets secrets =
        secrets(model, "{'a': 1, 'lines': [{'day': '2026-01-31', 'sku': 'A', 'tags': []}]}");

    Fr closed =
        Circuit.valueOf(
            circuit ->
                CommittedRecord.open(circuit, model, model(A), secrets, Signal.ONE).commitment());

    assertThat(closed).isEqualTo(CommittedRecord.commitmentOf(model, secrets));
  }

  private static void collect(RecordWires slot, Field list, List<Signal> signals) {
    signals.add(slot.present());
    for (Field field : list.fields()) {
      signals.add(slot.signal(field));
      if (field.kind() == FieldType.LIST) {
        slot.slots(field).forEach(inner -> collect(inner, field, signals));
      }
    }
  }

  private static Blueprint commitment(Model model, String record) {
    RecordSecrets secrets = secrets(model, record);
    return circuit ->
        List.of(CommittedRecord.open(circuit, model, model, secrets, Signal.ONE).commitment());
  }

  private static RecordSecrets secrets(Model model, String record) {
    return new RecordSecrets(Fr.of(11), Fr.of(12), values(model, record));
  }

  private static Row values(Model model, String record) {
    return new RecordCheck(model, model, json(record)).values();
  }
}
