package org.baseline.zk.process;

import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.record.Examples.json;
import static org.baseline.zk.record.Examples.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.RandomRules;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Adds what format 2 has to the random rules. They belong to the step {@code second}, which follows
 * {@code first} and perhaps {@code maybe}. A step that has not run is {@link #NOT_RUN}, and a
 * record has its time in the field {@value #TIME}.
 */
final class RandomProcessRules extends RandomRules {
  static final String TIME = "seconds";

  static final JsonNode NOT_RUN =
      json(
          """
          {'count': 0, 'price': 0, 'rate': 0, 'name': '', 'paid': false, 'share': 0, 'extra': 0,
           'day': '1970-01-01', 'at': '1970-01-01T00:00:00Z', 'lines': [], 'seconds': 0}
          """);

  /** A field may be left out only if some rule asks for it. */
  private static final String ASKS =
      "has(@extra) || @lines.exists(l, has(l.extra) || l.lines.exists(m, has(m.extra))) || true";

  /** A value for the ledger under its key, which is empty for a single value. */
  record Line(String key, BigDecimal value) {}

  RandomProcessRules(long seed) {
    super(seed, modelOf(3));
    holders.add(new Holder("uses.deal.", 0));
  }

  /** The step {@code second} is given its fields, and a {@code verdict} beside them. */
  static ProcessSpec workflow(int room, Steps second) {
    Field[] fields = modelOf(room).fields().toArray(Field[]::new);
    String asks = ASKS.replace("@", "");
    return Steps.using(
        "deal",
        modelOf(room),
        Steps.process(
            null,
            List.of(
                new LedgerEntry(Steps.number("stock", 2, null, null), room),
                new LedgerEntry(Steps.number("total", 2, null, null), null)),
            step("first", "buyer").with(fields).check(asks).check(ASKS.replace("@", "uses.deal.")),
            step("maybe", "buyer").with(fields).check(asks),
            second
                .after("first", "maybe", "second")
                .with(fields)
                .with(Field.of("verdict", "boolean"))
                .check(asks)));
  }

  /** Lines are keyed by a string, and the lines within them by an integer. */
  private static Model modelOf(int room) {
    return model(withMore(list(room, "name", withMore(list(2, "count", withMore())))));
  }

  @Override
  public Term<Boolean> condition(int depth) {
    return switch (random.nextInt(depth == 0 ? 16 : 20)) {
      case 0 -> has(pick(holders).prefix());
      case 1 -> has("steps.maybe.");
      case 2 -> hasRun(pick(List.of("previous", "steps.maybe", "steps.second")));
      case 3 -> isThere(item(listHolder()));
      case 4 -> join(text(), "in", ledger("stock"), (key, stock) -> stock.has(key));
      case 5 -> order(fieldOf(item(listHolder())), number(0));
      case 16, 17 -> {
        holders.add(new Holder("steps.maybe.", 0));
        Term<Boolean> guarded = condition(depth - 1);
        holders.removeLast();
        yield and(hasRun("steps.maybe"), guarded);
      }
      default -> super.condition(depth);
    };
  }

  /** Many lookups in one list, so that they are proved together. */
  Term<Boolean> lookupsInALoop() {
    return macro(
        "exists",
        "",
        () -> {
          String variable = holders.getLast().prefix();
          var name = new Term<>(variable + "name", in -> in.get(variable).get("name"));
          Item item = new Item(lines(pick(holders.subList(0, 4))), name, "name");
          Term<Boolean> body = order(fieldOf(item), number(0));
          return random.nextBoolean() ? and(isThere(item), body) : or(condition(0), body);
        },
        all -> all.anyMatch(holds -> holds));
  }

  /** What a step may add to {@code stock}, or set in it. */
  Term<List<Line>> byKey() {
    if (random.nextBoolean()) {
      List<Term<Line>> lines =
          Stream.generate(() -> line(text())).limit(1 + random.nextInt(3)).toList();
      return new Term<>(
          lines.stream().map(Term::text).collect(Collectors.joining(", ", "{", "}")),
          in -> lines.stream().map(line -> line.in(in)).toList());
    }
    return macro(
        "map",
        "",
        () -> {
          String variable = holders.getLast().prefix();
          Term<BigDecimal> value = cents();
          return new Term<>(
              value.text(),
              in -> List.of(new Line(in.get(variable).get("name").stringValue(), value.in(in))));
        },
        lines -> lines.flatMap(List::stream).toList());
  }

  Term<BigDecimal> cents() {
    return rounded(number(0), 2);
  }

  @Override
  protected Term<BigDecimal> number(int depth) {
    return switch (random.nextInt(depth == 0 ? 12 : 20)) {
      case 0 -> {
        Item item = item(listHolder());
        Term<BigDecimal> found = fieldOf(item);
        yield random.nextBoolean()
            ? found
            : new Term<>(
                "(%s ? %s : 0)".formatted(isThere(item).text(), found.text()),
                in -> item.in(in).isPresent() ? found.in(in) : BigDecimal.ZERO);
      }
      case 1 -> {
        Term<String> key = text();
        yield new Term<>(
            "ledger.stock[" + key.text() + "]",
            in -> ledger("stock").in(in).path(key.in(in)).decimalValue(BigDecimal.ZERO));
      }
      case 2 ->
          random.nextBoolean()
              ? applied("%s", ledger("total"), JsonNode::decimalValue)
              : wholeStock();
      case 12 -> rounded(number(depth - 1), pick(List.of(0, 1, 2, 7)));
      case 13, 14 -> quotient(number(depth - 1), number(0), pick(List.of(0, 2, 7)));
      case 15 -> applied("abs(%s)", number(depth - 1), BigDecimal::abs);
      case 16 -> extreme(() -> number(depth - 1));
      case 17 ->
          macro("map", ".min()", () -> number(depth - 1), all -> foldOrFail(all, BigDecimal::min));
      case 18 ->
          macro("map", ".max()", () -> number(depth - 1), all -> foldOrFail(all, BigDecimal::max));
      case 19 ->
          macro(
              "filter",
              ".size()",
              () -> applied("%s", condition(depth - 1), kept -> BigDecimal.valueOf(kept ? 1 : 0)),
              ones -> ones.reduce(BigDecimal.ZERO, BigDecimal::add));
      default -> super.number(depth);
    };
  }

  @Override
  protected Term<BigDecimal> time(int depth) {
    return switch (random.nextInt(depth == 0 ? 8 : 9)) {
      case 0 -> new Term<>("now", in -> number(in.get("").get(TIME)));
      case 1 -> {
        String step = pick(List.of("previous", "steps.first"));
        yield new Term<>("time(" + step + ")", in -> number(in.get(step + ".").get(TIME)));
      }
      case 8 -> extreme(() -> time(depth - 1));
      default -> super.time(depth);
    };
  }

  @Override
  protected Optional<Term<Boolean>> filter() {
    return random.nextInt(3) == 0 ? Optional.of(condition(0)) : Optional.empty();
  }

  @Override
  protected String numberField() {
    return pick(List.of("count", "price", "rate", "share", "share", "extra"));
  }

  @Override
  protected BigDecimal amount(Field field) {
    return switch (field.name()) {
      case "share" ->
          new BigDecimal(pick(List.of("-2.5", "-0.5", "-0.005", "0", "0.125", "1.5", "4")));
      case "extra" -> BigDecimal.valueOf(pick(List.of(1, 2, 3, 8)));
      default -> super.amount(field);
    };
  }

  @Override
  protected ObjectNode record(Model model) {
    ObjectNode record = super.record(model);
    if (random.nextInt(4) == 0) {
      record.remove("extra");
    }
    model
        .field("lines")
        .ifPresent(
            list -> {
              var keys = new HashSet<String>();
              record
                  .withArray("lines")
                  .removeIf(item -> !keys.add(item.get(list.key()).asString()));
            });
    return record;
  }

  /** A lookup in a list. */
  private record Item(Term<JsonNode> list, Term<JsonNode> key, String keyField) {
    Optional<JsonNode> in(Map<String, JsonNode> holders) {
      String sought = key.in(holders).asString();
      return list.in(holders)
          .valueStream()
          .filter(item -> item.get(keyField).asString().equals(sought))
          .findFirst();
    }
  }

  private Item item(Holder holder) {
    if (holder.nesting() == 0) {
      return new Item(lines(holder), applied("%s", text(), StringNode::valueOf), "name");
    }
    String prefix = pick(holders).prefix();
    return new Item(
        lines(holder), new Term<>(prefix + "count", in -> in.get(prefix).get("count")), "count");
  }

  private Term<BigDecimal> fieldOf(Item item) {
    String field = numberField();
    return new Term<>(
        "%s[%s].%s".formatted(item.list().text(), item.key().text(), field),
        in -> number(valueOf(item.in(in).orElseThrow(NoValue::new), field)));
  }

  private static Term<Boolean> isThere(Item item) {
    return new Term<>(
        "(" + item.key().text() + " in " + item.list().text() + ")", in -> item.in(in).isPresent());
  }

  private static Term<Boolean> has(String prefix) {
    return new Term<>(
        "has(" + prefix + "extra)",
        in -> !in.get(prefix).equals(NOT_RUN) && in.get(prefix).has("extra"));
  }

  private static Term<Boolean> hasRun(String step) {
    String prefix = step.equals("steps.second") ? "previous." : step + ".";
    return new Term<>("has(" + step + ")", in -> !in.get(prefix).equals(NOT_RUN));
  }

  private static Term<JsonNode> ledger(String entry) {
    return new Term<>("ledger." + entry, in -> in.get("ledger.").get(entry));
  }

  private Term<BigDecimal> wholeStock() {
    Function<JsonNode, Stream<BigDecimal>> values =
        stock -> stock.valueStream().map(JsonNode::decimalValue);
    return switch (random.nextInt(3)) {
      case 0 ->
          applied(
              "%s.sum()",
              ledger("stock"), values.andThen(all -> all.reduce(BigDecimal.ZERO, BigDecimal::add)));
      case 1 ->
          applied(
              "%s.max()", ledger("stock"), values.andThen(all -> foldOrFail(all, BigDecimal::max)));
      default -> applied("size(%s)", ledger("stock"), stock -> BigDecimal.valueOf(stock.size()));
    };
  }

  private Term<Line> line(Term<String> key) {
    Term<BigDecimal> value = cents();
    return new Term<>(key.text() + ": " + value.text(), in -> new Line(key.in(in), value.in(in)));
  }

  private Term<BigDecimal> extreme(Supplier<Term<BigDecimal>> operand) {
    boolean greatest = random.nextBoolean();
    List<Term<BigDecimal>> all = Stream.generate(operand).limit(2 + random.nextInt(2)).toList();
    return new Term<>(
        all.stream()
            .map(Term::text)
            .collect(Collectors.joining(", ", greatest ? "max(" : "min(", ")")),
        in ->
            foldOrFail(
                all.stream().map(term -> term.in(in)),
                greatest ? BigDecimal::max : BigDecimal::min));
  }

  private static Term<BigDecimal> rounded(Term<BigDecimal> value, int decimals) {
    return applied(
        "round(%s, " + decimals + ")",
        value,
        exact -> exact.setScale(decimals, RoundingMode.HALF_UP));
  }

  private static Term<BigDecimal> quotient(
      Term<BigDecimal> above, Term<BigDecimal> below, int decimals) {
    Term<BigDecimal> quotient =
        join(
            above,
            "/",
            below,
            (dividend, divisor) -> {
              if (divisor.signum() == 0) {
                throw new NoValue();
              }
              // Cut off far to the right, which cannot carry a quotient across a half.
              return dividend.divide(divisor, 60, RoundingMode.DOWN);
            });
    return rounded(quotient, decimals);
  }

  private static BigDecimal foldOrFail(
      Stream<BigDecimal> amounts, BinaryOperator<BigDecimal> fold) {
    return amounts.reduce(fold).orElseThrow(NoValue::new);
  }

  private static <A, T> Term<T> applied(String form, Term<A> operand, Function<A, T> meaning) {
    return new Term<>(form.formatted(operand.text()), in -> meaning.apply(operand.in(in)));
  }

  private static Field list(int room, String key, Field... items) {
    return new Field("lines", "list", true, null, room, List.of(items), key, null, null, null);
  }

  private static Field[] withMore(Field... more) {
    Stream<Field> bounded =
        Stream.of(
            Steps.number("share", 3, "-2.5", "4"),
            Steps.optional(Steps.number("extra", null, "1", "8")));
    return fields(Stream.concat(bounded, Stream.of(more)).toArray(Field[]::new));
  }
}
