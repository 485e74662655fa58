package org.baseline.zk.rules;

import static org.baseline.zk.record.Examples.JSON;
import static org.baseline.zk.record.Examples.decimal;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FixedPoint;
import org.baseline.zk.record.Model;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Random rules and records. Each rule comes with its meaning, worked out on the JSON with none of
 * the compiler's code. Values come from a few small and extreme ones, so that they often collide.
 */
public class RandomRules {
  /** Items have the fields of the record, so any name can be read in any holder. */
  static final Model MODEL = model(fields(list("lines", 3, fields(list("lines", 2, fields())))));

  /** Text of CEL with its meaning, given the record or item that each prefix stands for. */
  public record Term<T>(String text, Function<Map<String, JsonNode>, T> meaning) {
    public T in(Map<String, JsonNode> holders) {
      return meaning.apply(holders);
    }
  }

  /** A term has no meaning on these records, such as for a missing key. */
  public static final class NoValue extends RuntimeException {}

  /** What a name can be read in. */
  public record Holder(String prefix, int nesting) {}

  private static final List<String> SMALL = List.of("0", "0", "1", "-1", "2", "3", "100");
  private static final List<String> TEXTS = List.of("", "EUR", "eur", "€ 😀", "x".repeat(200));
  private static final List<String> DAYS =
      List.of("0000-01-01", "1969-12-31", "1970-01-01", "2026-01-31", "2026-02-03", "9999-12-31");
  private static final List<String> TIMES =
      List.of("T00:00:00Z", "T00:00:00.000000001Z", "T23:59:59.999999999-18:00", "T01:00:00+01:00");
  private static final Map<String, String> SECONDS =
      Map.of("0s", "0", "72h", "259200", "-24h", "-86400", "1ns", "1e-9", "1h0.5m", "3630");
  private static final List<String> ORDERS = List.of("<", "<=", ">", ">=", "==", "!=");

  protected final Random random;
  private final Model model;
  protected final List<Holder> holders =
      new ArrayList<>(
          List.of(new Holder("", 0), new Holder("previous.", 0), new Holder("steps.first.", 0)));

  RandomRules(long seed) {
    this(seed, MODEL);
  }

  protected RandomRules(long seed, Model model) {
    this.model = model;
    random = new Random(seed);
  }

  public JsonNode record() {
    return record(model);
  }

  public Term<Boolean> condition(int depth) {
    return switch (depth == 0 ? random.nextInt(5) : random.nextInt(15)) {
      case 0 -> read("paid", JsonNode::booleanValue);
      case 1 -> order(read(numberField(), RandomRules::number), literal());
      case 2 -> order(literal(), read(numberField(), RandomRules::number));
      case 3 -> join(text(), "==", text(), String::equals);
      case 4 -> order(time(depth), time(depth));
      case 5, 6 -> order(number(depth), number(depth - 1));
      case 7 -> and(condition(depth - 1), condition(depth - 1));
      case 8 -> or(condition(depth - 1), condition(depth - 1));
      case 9 -> join(condition(depth - 1), "!=", condition(depth - 1), Boolean::logicalXor);
      case 10 -> prefix("!", choice(depth, () -> condition(depth - 1)), flag -> !flag);
      case 11 -> macro("all", "", () -> condition(depth - 1), all -> all.allMatch(x -> x));
      case 12 -> macro("exists", "", () -> condition(depth - 1), all -> all.anyMatch(x -> x));
      case 13 -> among(choice(depth, this::text), this::text);
      default ->
          random.nextBoolean()
              ? among(number(depth - 1), () -> number(0))
              : order(join(time(0), "-", time(0), BigDecimal::subtract), duration());
    };
  }

  protected Term<BigDecimal> number(int depth) {
    return switch (depth == 0 ? random.nextInt(4) : random.nextInt(11)) {
      case 0 -> literal();
      case 1, 2 -> read(numberField(), RandomRules::number);
      case 3 -> {
        Term<JsonNode> lines = lines(listHolder());
        yield new Term<>("size(" + lines.text() + ")", in -> new BigDecimal(lines.in(in).size()));
      }
      case 4 -> join(number(depth - 1), "+", number(depth - 1), BigDecimal::add);
      case 5 -> join(number(depth - 1), "-", number(depth - 1), BigDecimal::subtract);
      case 6, 7 -> join(number(depth - 1), "*", number(depth - 1), BigDecimal::multiply);
      case 8 -> prefix("-", number(depth - 1), BigDecimal::negate);
      case 9 -> choice(depth, () -> number(depth - 1));
      default ->
          macro(
              "map",
              ".sum()",
              () -> number(depth - 1),
              terms -> terms.reduce(BigDecimal.ZERO, BigDecimal::add));
    };
  }

  protected Term<BigDecimal> time(int depth) {
    String moment = pick(DAYS) + pick(TIMES);
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0 -> read("day", day -> seconds(day.stringValue() + "T00:00:00Z"));
      case 1 -> read("at", at -> seconds(at.stringValue()));
      case 2 -> new Term<>("timestamp('" + moment + "')", _ -> seconds(moment));
      case 3 -> join(duration(), "+", time(depth - 1), BigDecimal::add);
      case 4 -> join(time(depth - 1), "-", duration(), BigDecimal::subtract);
      default -> choice(depth, () -> time(depth - 1));
    };
  }

  private Term<BigDecimal> duration() {
    String text = pick(SECONDS.keySet().stream().sorted().toList());
    return new Term<>("duration('" + text + "')", _ -> new BigDecimal(SECONDS.get(text)));
  }

  protected Term<String> text() {
    String text = pick(TEXTS);
    return random.nextBoolean()
        ? read("name", JsonNode::stringValue)
        : new Term<>("'" + text + "'", _ -> text);
  }

  /** A value that a field may have, or one a hair beside it. */
  private Term<BigDecimal> literal() {
    BigDecimal near = amount(model.field(numberField()).orElseThrow());
    BigDecimal value = near.add(new BigDecimal(pick(List.of("0", "0", "0", "1e-7", "-1e-7"))));
    return new Term<>(random.nextBoolean() ? value.toPlainString() : value.toString(), _ -> value);
  }

  protected Term<Boolean> order(Term<BigDecimal> left, Term<BigDecimal> right) {
    String operator = pick(ORDERS);
    IntPredicate holds =
        sign ->
            operator.equals("!=")
                ? sign != 0
                : operator.contains(sign == 0 ? "=" : sign < 0 ? "<" : ">");
    return join(left, operator, right, (a, b) -> holds.test(a.compareTo(b)));
  }

  private <T extends Comparable<T>> Term<Boolean> among(Term<T> value, Supplier<Term<T>> option) {
    List<Term<T>> options = Stream.generate(option).limit(random.nextInt(4)).toList();
    return new Term<>(
        "(" + value.text() + " in " + options.stream().map(Term::text).toList() + ")",
        in -> {
          T sought = value.in(in);
          return options.stream().filter(other -> other.in(in).compareTo(sought) == 0).count() > 0;
        });
  }

  private <T> Term<T> choice(int depth, Supplier<Term<T>> branch) {
    Term<Boolean> condition = condition(depth - 1);
    Term<T> then = branch.get();
    Term<T> otherwise = branch.get();
    return new Term<>(
        "(%s ? %s : %s)".formatted(condition.text(), then.text(), otherwise.text()),
        in -> condition.in(in) ? then.in(in) : otherwise.in(in));
  }

  protected <T> Term<T> macro(
      String name, String suffix, Supplier<Term<T>> anyBody, Function<Stream<T>, T> fold) {
    Holder owner = listHolder();
    Term<JsonNode> lines = lines(owner);
    String variable = "v" + holders.size();
    holders.add(new Holder(variable + ".", owner.nesting() + 1));
    Optional<Term<Boolean>> filter = filter();
    Term<T> body = anyBody.get();
    holders.removeLast();
    String kept = filter.map(term -> ".filter(%s, %s)".formatted(variable, term.text())).orElse("");
    return new Term<>(
        "%s%s.%s(%s, %s)%s".formatted(lines.text(), kept, name, variable, body.text(), suffix),
        in -> {
          // Every item is visited, also after one has decided the result.
          List<T> results =
              lines
                  .in(in)
                  .valueStream()
                  .map(item -> with(in, variable, item))
                  .filter(inner -> filter.isEmpty() || filter.get().in(inner))
                  .map(body::in)
                  .toList();
          return fold.apply(results.stream());
        });
  }

  /** For the macro that is being written. */
  protected Optional<Term<Boolean>> filter() {
    return Optional.empty();
  }

  private <T> Term<T> read(String name, Function<JsonNode, T> convert) {
    String prefix = (random.nextBoolean() ? holders.getLast() : pick(holders)).prefix();
    return new Term<>(prefix + name, in -> convert.apply(valueOf(in.get(prefix), name)));
  }

  protected static JsonNode valueOf(JsonNode holder, String name) {
    return holder.optional(name).orElseThrow(NoValue::new);
  }

  protected static Term<Boolean> and(Term<Boolean> left, Term<Boolean> right) {
    return new Term<>(
        "(" + left.text() + " && " + right.text() + ")", in -> left.in(in) && right.in(in));
  }

  protected static Term<Boolean> or(Term<Boolean> left, Term<Boolean> right) {
    return new Term<>(
        "(" + left.text() + " || " + right.text() + ")", in -> left.in(in) || right.in(in));
  }

  protected Holder listHolder() {
    Holder innermost = holders.getLast();
    return innermost.nesting() == 1 && random.nextBoolean()
        ? innermost
        : pick(holders.stream().filter(holder -> holder.nesting() < 2).toList());
  }

  protected String numberField() {
    return pick(List.of("count", "price", "rate"));
  }

  protected ObjectNode record(Model model) {
    ObjectNode record = JSON.createObjectNode();
    for (Field field : model.fields()) {
      switch (field.kind()) {
        case STRING -> record.put(field.name(), pick(TEXTS));
        case BOOLEAN -> record.put(field.name(), random.nextBoolean());
        case DATE -> record.put(field.name(), pick(DAYS));
        case DATETIME -> record.put(field.name(), pick(DAYS) + pick(TIMES));
        case INTEGER -> record.put(field.name(), amount(field));
        case DECIMAL -> record.put(field.name(), amount(field).toString());
        default -> {
          ArrayNode items = record.putArray(field.name());
          for (int i = random.nextInt(field.capacity() + 1); i > 0; i--) {
            items.add(record(field.items()));
          }
        }
      }
    }
    return record;
  }

  protected BigDecimal amount(Field field) {
    FixedPoint range = FixedPoint.of(field);
    return switch (random.nextInt(10)) {
      case 0 -> range.min();
      case 1 -> range.max();
      case 2 -> range.unit().multiply(BigDecimal.valueOf(random.nextInt(3) - 1));
      case 3 -> range.unit().multiply(BigDecimal.valueOf(random.nextLong() >> 12));
      default -> new BigDecimal(pick(SMALL));
    };
  }

  protected <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  protected static Term<JsonNode> lines(Holder holder) {
    return new Term<>(holder.prefix() + "lines", in -> in.get(holder.prefix()).get("lines"));
  }

  protected static <A, B, T> Term<T> join(
      Term<A> left, String operator, Term<B> right, BiFunction<A, B, T> meaning) {
    return new Term<>(
        "(" + left.text() + " " + operator + " " + right.text() + ")",
        in -> meaning.apply(left.in(in), right.in(in)));
  }

  private static <T> Term<T> prefix(String operator, Term<T> operand, Function<T, T> meaning) {
    return new Term<>(operator + operand.text(), in -> meaning.apply(operand.in(in)));
  }

  private static Map<String, JsonNode> with(Map<String, JsonNode> in, String name, JsonNode item) {
    Map<String, JsonNode> inner = new HashMap<>(in);
    inner.put(name + ".", item);
    return inner;
  }

  protected static BigDecimal number(JsonNode node) {
    return node.isString() ? new BigDecimal(node.stringValue()) : node.decimalValue();
  }

  private static BigDecimal seconds(String moment) {
    Instant instant = Instant.parse(moment);
    return BigDecimal.valueOf(instant.getNano(), 9).add(new BigDecimal(instant.getEpochSecond()));
  }

  protected static Field[] fields(Field... more) {
    Stream<Field> plain =
        Stream.of(
            field("count", "integer"),
            decimal("price", 2),
            decimal("rate", 6),
            field("name", "string"),
            field("paid", "boolean"),
            field("day", "date"),
            field("at", "datetime"));
    return Stream.concat(plain, Stream.of(more)).toArray(Field[]::new);
  }
}
