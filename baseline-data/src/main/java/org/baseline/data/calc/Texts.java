package org.baseline.data.calc;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.baseline.data.calc.Value.Callable;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.calc.Value.Search;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Regex;
import org.baseline.data.value.Regex.Match;

/** The methods of strings and regular expressions. */
final class Texts {
  private Texts() {}

  static Value at(String text, int index) {
    return index >= 0 && index < text.length()
        ? Value.of(text.substring(index, index + 1))
        : Nothing.UNDEFINED;
  }

  static Value call(String text, String method, Arguments arguments) {
    int length = text.length();
    return switch (method) {
      case "at" -> at(text, arguments.whole(0, 0) + (arguments.whole(0, 0) < 0 ? length : 0));
      case "charAt" -> Value.of(arguments.run().text(at(text, arguments.whole(0, 0))));
      case "charCodeAt" ->
          at(text, arguments.whole(0, 0)) instanceof Value.Text(String one)
              ? Value.of(one.charAt(0))
              : Value.notANumber("there is no character at that position");
      case "includes" ->
          Value.of(text.indexOf(needle(text, arguments), arguments.whole(1, 0)) >= 0);
      case "indexOf" -> Value.of(text.indexOf(needle(text, arguments), arguments.whole(1, 0)));
      case "lastIndexOf" ->
          Value.of(text.lastIndexOf(needle(text, arguments), arguments.whole(1, length)));
      case "startsWith" -> Value.of(text.startsWith(arguments.text(0), arguments.whole(1, 0)));
      case "endsWith" -> Value.of(text.endsWith(arguments.text(0)));
      case "localeCompare" -> Value.of(Integer.signum(text.compareTo(arguments.text(0))));
      case "split" -> split(text, arguments);
      case "match" -> match(text, search(arguments), arguments.run());
      case "search" ->
          Value.of(
              search(arguments).regex().matches(text, 1, arguments.budget()).stream()
                  .mapToInt(Match::start)
                  .findAny()
                  .orElse(-1));
      case "replace", "replaceAll" ->
          Value.of(replace(text, method.equals("replaceAll"), arguments));
      default -> {
        String derived = derive(text, method, arguments);
        arguments.budget().allotText(derived.length());
        yield Value.of(derived);
      }
    };
  }

  /** Those that can give much more than they were given pay before they do. */
  private static String derive(String text, String method, Arguments arguments) {
    int length = text.length();
    return switch (method) {
      case "toUpperCase", "toLocaleUpperCase" ->
          recase(text, part -> part.toUpperCase(Locale.ROOT), arguments.budget());
      case "toLowerCase", "toLocaleLowerCase" ->
          recase(text, part -> part.toLowerCase(Locale.ROOT), arguments.budget());
      case "trim" -> text.strip();
      case "trimStart" -> text.stripLeading();
      case "trimEnd" -> text.stripTrailing();
      case "slice" -> {
        int from = arguments.position(0, 0, length);
        yield text.substring(from, Math.max(from, arguments.position(1, length, length)));
      }
      case "substring" -> {
        int one = Math.clamp(arguments.whole(0, 0), 0, length);
        int other = Math.clamp(arguments.whole(1, length), 0, length);
        yield text.substring(Math.min(one, other), Math.max(one, other));
      }
      case "substr" -> {
        int from = arguments.position(0, 0, length);
        yield text.substring(from, from + Math.clamp(arguments.whole(1, length), 0, length - from));
      }
      case "concat" -> text + arguments.run().join(new Value.Items(arguments.values()), "");
      case "repeat" -> repeat(text, arguments.whole(0, 0), arguments.budget());
      case "padStart" -> padding(text, arguments) + text;
      case "padEnd" -> text + padding(text, arguments);
      default -> throw Members.unknown("a string", method);
    };
  }

  static Value call(Search search, String method, Arguments arguments) {
    Value found = match(arguments.text(0), new Search(search.regex(), false), arguments.run());
    return switch (method) {
      case "test" -> Value.of(found != Nothing.NULL);
      case "exec" -> found;
      default -> throw Members.unknown("a regular expression", method);
    };
  }

  /** The JDK copies the text anew for each letter with a special case, such as the sharp s. */
  private static String recase(String text, UnaryOperator<String> change, Budget budget) {
    budget.scan(text.chars().filter(letter -> letter >= 'ß').count() * text.length() / 8);
    return change.apply(text);
  }

  /** A plain search may compare all of the needle at every position. */
  private static String needle(String text, Arguments arguments) {
    String needle = arguments.text(0);
    arguments.budget().scan((long) text.length() * needle.length());
    return needle;
  }

  private static String repeat(String text, int times, Budget budget) {
    if (times < 0) {
      throw new BadValue("text cannot be repeated " + times + " times");
    }
    budget.allotText((long) text.length() * times);
    return text.repeat(times);
  }

  private static String padding(String text, Arguments arguments) {
    String filler = arguments.has(1) ? arguments.text(1) : " ";
    int lacking = Math.max(0, arguments.whole(0, 0)) - text.length();
    return lacking <= 0 || filler.isEmpty()
        ? ""
        : repeat(filler, Math.ceilDiv(lacking, filler.length()), arguments.budget())
            .substring(0, lacking);
  }

  private static Value split(String text, Arguments arguments) {
    List<String> pieces = new ArrayList<>();
    if (!arguments.has(0)) {
      pieces.add(text);
    } else if (arguments.get(0) instanceof Search search) {
      pieces = search.regex().split(text, arguments.budget());
    } else if (arguments.text(0).isEmpty()) {
      Members.elements(Value.of(text), arguments.run()).stream()
          .map(arguments.run()::text)
          .forEach(pieces::add);
    } else {
      arguments.budget().allotText(text.length());
      int from = 0;
      for (Match match : occurrences(text, Integer.MAX_VALUE, arguments)) {
        pieces.add(text.substring(from, match.start()));
        from = match.end();
      }
      pieces.add(text.substring(from));
    }
    return arguments
        .run()
        .texts(pieces.subList(0, Math.clamp(arguments.whole(1, pieces.size()), 0, pieces.size())));
  }

  private static List<Match> occurrences(String text, int limit, Arguments arguments) {
    String needle = needle(text, arguments);
    var found = new ArrayList<Match>();
    int at = text.indexOf(needle);
    while (at >= 0 && found.size() < limit) {
      arguments.budget().allotItems(1);
      found.add(new Match(at, at + needle.length(), List.of(needle)));
      at = at == text.length() ? -1 : text.indexOf(needle, at + Math.max(1, needle.length()));
    }
    return found;
  }

  private static Search search(Arguments arguments) {
    return arguments.get(0) instanceof Search search
        ? search
        : new Search(Regex.compile(arguments.text(0), "", arguments.budget()), false);
  }

  private static Value match(String text, Search search, Run run) {
    List<Match> found =
        search.regex().matches(text, search.global() ? Integer.MAX_VALUE : 1, run.budget());
    if (found.isEmpty()) {
      return Nothing.NULL;
    }
    return search.global()
        ? run.texts(found.stream().map(Match::text).toList())
        : run.items(groups(found.getFirst()));
  }

  private static List<Value> groups(Match match) {
    return match.groups().stream()
        .map(group -> group == null ? Nothing.UNDEFINED : Value.of(group))
        .toList();
  }

  private static String replace(String text, boolean all, Arguments arguments) {
    Run run = arguments.run();
    List<Match> found =
        arguments.get(0) instanceof Search search
            ? search
                .regex()
                .matches(text, all || search.global() ? Integer.MAX_VALUE : 1, run.budget())
            : occurrences(text, all ? Integer.MAX_VALUE : 1, arguments);
    return Regex.replace(
        text,
        found,
        match ->
            arguments.get(1) instanceof Callable function
                ? run.text(function.call(new Arguments(groups(match), run)))
                : Regex.expand(arguments.text(1), match, run.budget()),
        run.budget());
  }
}
