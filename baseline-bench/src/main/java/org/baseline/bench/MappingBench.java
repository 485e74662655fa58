package org.baseline.bench;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.DataMapping.MappingFunction;
import org.baseline.data.mapping.Outcome;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.value.Scalars;
import org.baseline.localnet.LocalFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "mapping",
    header = "Time a data mapping, without Calc and with it.",
    description =
        "Maps generated order rows of 9 text columns on one thread, with no node. A row goes"
            + " through a date and two number conversions, Concatenate, Split, StringReplace and"
            + " Lookup. Making the rows is not timed, and every record is checked.")
final class MappingBench implements Runnable {
  private static final int PASSES = 5;
  private static final int BATCH = 1000;
  private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);
  private static final DateTimeFormatter GERMAN_DAY = DateTimeFormatter.ofPattern("dd.MM.uuuu");
  private static final Map<String, String> UNITS = Map.of("ST", "H87");

  @Spec CommandSpec spec;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "Rows in each pass (default: ${DEFAULT-VALUE}).")
  int rows = 100_000;

  private final List<MappingConnection> connections = new ArrayList<>();
  private final List<MappingFunction> functions = new ArrayList<>();

  @Override
  public void run() {
    if (rows < 1) {
      throw new ParameterException(spec.commandLine(), "--rows must be at least 1");
    }
    connect("EBELN", "order_number");
    connect("PSTLZ", "ship/postal_code");
    through(
        "EINDT", "DateTimeConversion", "{'format': 'DD.MM.YYYY', 'timezoneCode': 'UTC'}", "due");
    through("MENGE", "NumberConversion", "{'decimalSeparator': ','}", "quantity");
    through("NETPR", "NumberConversion", "{'decimalSeparator': ','}", "price");
    through("MATNR", "StringReplace", "{'replaceRegex': '^0+'}", "sku");
    through("MEINS", "Lookup", "{'ValueMapping': 'units'}", "unit");
    through("WERKS", "Split", "{'splitRegex': '-'}", "plant");
    function("label", "Concatenate", "{}");
    connect("EBELN", "label.A");
    connect("NAME1", "label.B");
    connect("label.Result", "label");
    measure("without Calc", false);

    function("total", "Calc", "{'Formula': 'round($A * $B, 2)'}");
    connect("quantity.Output", "total.A");
    connect("price.Output", "total.B");
    connect("total.Result", "total");
    measure("with Calc", true);
  }

  private void measure(String title, boolean withTotal) {
    RowMapper mapper =
        CompiledMapping.compile(new DataMapping(connections, functions))
            .bind(_ -> (code, _) -> Optional.ofNullable(UNITS.get(code)));
    long[] rates =
        IntStream.range(0, PASSES).mapToLong(_ -> rowsPerSecond(mapper, withTotal)).toArray();
    spec.commandLine()
        .getOut()
        .printf(
            "%,d rows %s: %,d a second in the first pass, %,d in the median of %d%n",
            rows, title, rates[0], LongStream.of(rates).sorted().toArray()[PASSES / 2], PASSES);
  }

  private long rowsPerSecond(RowMapper mapper, boolean withTotal) {
    long nanos = 0;
    for (int first = 0; first < rows; first += BATCH) {
      List<JsonNode> batch =
          IntStream.range(first, Math.min(rows, first + BATCH))
              .mapToObj(MappingBench::row)
              .toList();
      long began = System.nanoTime();
      List<Outcome> outcomes = batch.stream().map(mapper::apply).toList();
      nanos += System.nanoTime() - began;
      for (int i = 0; i < outcomes.size(); i++) {
        if (!outcomes.get(i).equals(new Outcome.Mapped(expected(first + i, withTotal)))) {
          throw new LocalFailure(batch.get(i) + " was mapped to " + outcomes.get(i));
        }
      }
    }
    return Math.round(rows * 1e9 / nanos);
  }

  private static JsonNode row(int n) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("EBELN", "45" + n)
        .put("PSTLZ", "01307")
        .put("EINDT", GERMAN_DAY.format(day(n)))
        .put("MENGE", String.valueOf(quantity(n)))
        .put("NETPR", price(n).toPlainString().replace('.', ','))
        .put("MATNR", "000000001" + n)
        .put("MEINS", "ST")
        .put("WERKS", "DE-" + n % 50)
        .put("NAME1", "O'Brien");
  }

  private static ObjectNode expected(int n, boolean withTotal) {
    ObjectNode record =
        JsonNodeFactory.instance
            .objectNode()
            .put("order_number", "45" + n)
            .put("due", day(n) + "T00:00:00Z")
            .put("quantity", quantity(n))
            .put("price", price(n))
            .put("sku", "1" + n)
            .put("unit", "H87")
            .put("label", "45" + n + " O'Brien");
    record.putObject("ship").put("postal_code", "01307");
    record.putArray("plant").add("DE").add(String.valueOf(n % 50));
    return withTotal
        ? record.put("total", price(n).multiply(BigDecimal.valueOf(quantity(n))))
        : record;
  }

  private static LocalDate day(int n) {
    return FIRST_DAY.plusDays(n % 3650);
  }

  private static int quantity(int n) {
    return 1 + n % 500;
  }

  private static BigDecimal price(int n) {
    return BigDecimal.valueOf(1 + n % 99_991, 2);
  }

  private void through(String source, String function, String settings, String target) {
    function(target, function, settings);
    connect(source, target + ".Input");
    connect(target + ".Output", target);
  }

  private void function(String id, String function, String settings) {
    functions.add(
        MappingFunction.of(id, function, Scalars.EXACT_JSON.readTree(settings.replace('\'', '"'))));
  }

  /** An end is an attribute's path, or a function's ID and key with a dot between them. */
  private void connect(String from, String to) {
    connections.add(
        new MappingConnection(
            end(from, ConnectionEnd.source(from)), end(to, ConnectionEnd.target(to)), false));
  }

  private static ConnectionEnd end(String text, ConnectionEnd otherwise) {
    int dot = text.indexOf('.');
    return dot < 0
        ? otherwise
        : ConnectionEnd.function(text.substring(0, dot), text.substring(dot + 1));
  }
}
