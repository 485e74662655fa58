package org.baseline.documents.binding;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baseline.data.value.BadValue;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.StringNode;

/**
 * How a syntax writes one kind of value. Null from either side means that there is no counterpart.
 * The value then stays behind, and is named.
 *
 * @param isMoney whether a document that gives two different values must be refused
 */
public record Spelling(Reader reader, Writer writer, boolean isMoney) {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,35}(\\.\\d{0,35})?|\\.\\d{1,35})");

  public static final Spelling TEXT =
      new Spelling((text, _) -> StringNode.valueOf(text), JsonNode::stringValue, false);
  public static final Spelling NUMBER =
      new Spelling(
          (text, at) -> DecimalNode.valueOf(number(text, at)),
          value -> value.decimalValue().toPlainString(),
          false);
  public static final Spelling MONEY = NUMBER.asMoney();

  /** From a text that is not empty. */
  public interface Reader {
    @Nullable JsonNode read(String text, Element at);
  }

  /** From a value of the model. */
  public interface Writer {
    @Nullable String write(JsonNode value);
  }

  public Spelling asMoney() {
    return new Spelling(reader, writer, true);
  }

  /** Writes only the values that fit. */
  public Spelling when(Predicate<String> fits) {
    return new Spelling(
        reader,
        value -> Optional.ofNullable(writer.write(value)).filter(fits).orElse(null),
        isMoney);
  }

  public Spelling readOnly() {
    return when(_ -> false);
  }

  /** An id or a code, which would be another if it were cut. */
  public static Spelling whole(int most) {
    return TEXT.when(text -> text.length() <= most);
  }

  public static Spelling cutTo(int most) {
    return new Spelling(
        TEXT.reader,
        value ->
            value
                .stringValue()
                .codePoints()
                .limit(most)
                .mapToObj(Character::toString)
                .collect(Collectors.joining()),
        false);
  }

  /** From pairs such as {@code accepted=AP|AT}: the model's word, and the syntax's codes for it. */
  public static Spelling codes(String pairs) {
    var words = new HashMap<String, JsonNode>();
    var codes = new HashMap<String, String>();
    for (String pair : pairs.strip().split("\\s+", -1)) {
      List<String> parts = List.of(pair.split("[=|]", -1));
      codes.put(parts.getFirst(), parts.get(1));
      parts.stream()
          .skip(1)
          .forEach(code -> words.putIfAbsent(code, StringNode.valueOf(parts.getFirst())));
    }
    return new Spelling((text, _) -> words.get(text), value -> codes.get(value.asString()), false);
  }

  /** The pattern's groups are the year, the month and the day. What follows them is a time. */
  public static Spelling date(String pattern, DateTimeFormatter written) {
    Pattern shape = Pattern.compile(pattern);
    return new Spelling(
        (text, at) -> {
          Matcher parts = shape.matcher(text);
          try {
            String iso = parts.matches() ? parts.replaceFirst("$1-$2-$3") : "";
            String century = iso.length() > 8 ? "" : iso.compareTo("70") < 0 ? "20" : "19";
            return StringNode.valueOf(LocalDate.parse(century + iso).toString());
          } catch (DateTimeParseException _) {
            throw at.fault(BadValue.quote(text) + " is not a date");
          }
        },
        value -> LocalDate.parse(value.stringValue()).format(written),
        false);
  }

  public static BigDecimal number(String text, Element at) {
    if (!DECIMAL.matcher(text).matches()) {
      throw at.fault(BadValue.quote(text) + " is not a number");
    }
    return new BigDecimal(text);
  }
}
