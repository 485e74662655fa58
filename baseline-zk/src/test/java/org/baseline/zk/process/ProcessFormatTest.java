package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.process.Steps.keyed;
import static org.baseline.zk.process.Steps.lines;
import static org.baseline.zk.process.Steps.number;
import static org.baseline.zk.process.Steps.optional;
import static org.baseline.zk.process.Steps.process;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;
import static org.baseline.zk.process.Steps.using;
import static org.baseline.zk.record.Examples.json;
import static org.baseline.zk.record.Examples.model;
import static org.baseline.zk.step.DocumentedHashes.sha;
import static org.baseline.zk.step.DocumentedHashes.sponge;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.Distinct;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.Field;
import org.baseline.zk.step.State;
import org.junit.jupiter.api.Test;

/**
 * Deployed workflows have keys and contracts for exactly these circuits. If a test here fails, do
 * not change what it expects: keep format 2 working, and give the new format a new number.
 */
class ProcessFormatTest {
  private static final Field N = number("n", null, "1", "9");
  private static final Field PRICE = number("price", 2, "-5", null);

  private static final ProcessSpec EVERY_CONSTRUCT =
      using(
          "deal",
          model(lines(2, text("sku"), PRICE)),
          process(
              null,
              List.of(
                  new LedgerEntry(number("stock", null, "0", null), 24),
                  new LedgerEntry(Field.of("due", "date"), 2),
                  new LedgerEntry(number("total", 2, null, null), null)),
              step("order", "buyer")
                  .after("start", "order")
                  .with(
                      text("name"),
                      optional(PRICE),
                      Field.of("day", "date"),
                      Field.of("paid", "boolean"))
                  .with(lines(2, text("sku"), keyed("parts", 2, number("id", null, "-9", "9"), N)))
                  .adds("total", "has(price) ? round(price / 3, 2) : 0")
                  .sets("due", "{name: day, 'last': day + duration('1d')}")
                  .rule("paid || abs(uses.deal.lines[name].price) > min(previous.price, 1, 0.5)")
                  .rule("lines.all(l, !(-1 in l.parts) || l.parts.map(p, p.n).max() > 1)"),
              step("receipt", "buyer")
                  .after("order", "receipt")
                  .with(lines(24, text("sku"), N))
                  .adds("stock", "lines.filter(l, l.n > 1).map(l, l.n)")
                  .rule("lines.all(l, ledger.stock[l.sku] <= round(ledger.total / l.n, 0) + 9)"),
              step("closing", "supplier")
                  .after("order", "receipt")
                  .rule("!has(steps.receipt) || now > time(steps.receipt) + duration('3d')")
                  .rule("ledger.due.all(k, ledger.due[k] < now) && size(steps.order.lines) < 2")));

  @Test
  void circuitsOfFormatTwoNeverChange() {
    ProcessCircuits circuits = ProcessCircuits.compile(EVERY_CONSTRUCT);

    assertThat(circuits.format()).isEqualTo(2);
    assertThat(
            IntStream.range(0, circuits.circuitCount())
                .mapToObj(
                    each ->
                        circuits.stepOf(each)
                            + " "
                            + circuits.sizeOf(each)
                            + " "
                            + circuits.system(each).digest()))
        .containsExactly(
            "0 2 977b21776a15db8705ba9fb5f7385efb365ecd2832d227436c22dd5759144699",
            "1 4 a5350f0fb2e2f3e4878e369c2716a51680b24f648f4b53ef1d50c9e2d3e855de",
            "1 12 a861e4807412e773af380dacfac94f720943fb28a436348572c46027cf58ee59",
            "1 24 6649f8372628098f5182f5b695866d07f573a86ecf2ffa731b5be1e0f9fafb5a",
            "2 2 c6671f058d5ca010e2ae482911584513a29825ececbd6dd53d8f9e8ad878ebf7");
  }

  /** No workflow that is quick to compile has enough keys for this. */
  @Test
  void theProofThatManyKeysDifferNeverChanges() {
    IntFunction<Blueprint> distinct =
        count ->
            circuit -> {
              Distinct.require(
                  circuit,
                  Stream.generate(() -> new Distinct.Key(Signal.ONE, circuit.secret(Fr.ZERO)))
                      .limit(count)
                      .toList());
              return List.of();
            };

    assertThat(distinct.apply(309).constraintCount(100_000)).hasValue(309 * 308 / 2);
    assertThat(distinct.apply(310).compile().digest())
        .isEqualTo("0c64fd2a4a28c1f1fed5efbae8e0b9796b2073eca513a8745aed57513940b072");
  }

  @Test
  void commitmentsAndStatesOfFormatTwoNeverChange() {
    var run =
        new ProcessRun(
                ProcessCircuits.compile(EVERY_CONSTRUCT),
                Map.of("deal", json("{'lines': [{'sku': 'Käse', 'price': -1.5}]}")))
            .uncompiled();
    run.take(
        "order",
        """
        {'name': 'Käse', 'price': 19.90, 'day': '2026-01-31', 'paid': false, 'unread': [1.50, null],
         'lines': [{'sku': 'A', 'parts': [{'id': -1, 'n': 2}]}, {'sku': '', 'parts': []}]}""");
    run.take(
        "receipt", "{'lines': [{'sku': 'B', 'n': 2}, {'sku': 'C', 'n': 1}, {'sku': 'A', 'n': 9}]}");
    var state = (ProcessState) run.past().state();

    assertThat(
            Stream.concat(state.records().stream(), Stream.of(state.trail(), state.hash()))
                .map(Fr::toHex))
        .containsExactly(
            "0x4c0917338a2b66e4a2c9e1b0fe3188195e37948e51133461cb49084d2a7df3cc",
            "0x6c9cb24bf5e6030356bace7a40ca2e01c70308b9ff77c6901f9a9cf14cd4ab1e",
            "0x0000000000000000000000000000000000000000000000000000000000000000",
            "0x03881bdeda0bd1241f805dd72e318ab923998b3dda957f45a6cafb9dacfbcb74",
            "0x11883af28d2b7e8c81c969de9d4efae93cd557a383e17b60191eb85df05d1bca",
            "0x68070357f4ebd407875c01d1d1c94c217288b7530d9417480e1e3431839131e7",
            "0x28226d9335011820ad4cece5ca5279180b217c4032d850d4ba4b9572e851dfee",
            "0x004f2c2527a1bfa59823f5f5aa63bfce2d521d6db4a95306c744238f283e9145",
            "0x49a6055f6080352c04fe99e8f47995b7243245d88c66689ab2c4cc84dce9e3bb");
  }

  @Test
  void aCommitmentAndAStateAreLaidOutAsDocumented() {
    ProcessRun run =
        ProcessRun.of(
            process(
                null,
                List.of(),
                step("order", "buyer")
                    .with(text("unit"), lines(9, N))
                    .rule("unit == 'kg' && lines.all(l, l.n > 0)")));
    ProcessRun.Try order = run.take("order", "{'unit': 'kg', 'lines': [{'n': 5}, {'n': 6}]}");
    Fr salt = order.record().salt();
    Fr time = Fr.of(order.record().time().getEpochSecond() * 1_000_000_000);

    // By name, from the lowest bit: 69 bits of the time, whose name is empty, and size(lines).
    Fr word = Fr.of(BigInteger.TWO.shiftLeft(69)).add(time);
    Fr values =
        sponge(
            "baseline/values/2",
            salt,
            word,
            sha("'kg'"),
            sponge("baseline/list/2", Fr.of(6 << 5 | 5)));
    String digests =
        Stream.of(
                sha("['baseline/business-id/2','%s','order']".formatted(salt.toHex())),
                digestOf("unit", "'kg'", salt),
                digestOf("lines", "[{'n':5},{'n':6}]", salt))
            .map(Fr::toHex)
            .sorted()
            .collect(Collectors.joining("','", "['", "']"));
    Fr commitment =
        sponge("baseline/record/2", sha("['baseline/fields/2',''," + digests + "]"), values);
    State state = run.past().state();

    assertThat(state.commitments()).containsExactly(commitment);
    assertThat(state.hash())
        .isEqualTo(
            sponge(
                "baseline/state/2",
                state.secret(),
                state.signersDigest(),
                Fr.ZERO,
                Fr.ONE,
                time,
                order.stamp(),
                commitment));
  }

  private static Fr digestOf(String field, String value, Fr recordSalt) {
    Fr salt = sha("['baseline/field-salt/2','%s','%s']".formatted(recordSalt.toHex(), field));
    return sha("['baseline/field/2','%s',{'%s':%s}]".formatted(salt.toHex(), field, value));
  }
}
