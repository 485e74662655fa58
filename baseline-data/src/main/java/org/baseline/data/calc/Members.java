package org.baseline.data.calc;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baseline.data.calc.Value.Callable;
import org.baseline.data.calc.Value.Fields;
import org.baseline.data.calc.Value.Items;
import org.baseline.data.calc.Value.Moment;
import org.baseline.data.calc.Value.NotANumber;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.calc.Value.Search;
import org.baseline.data.calc.Value.Text;
import org.baseline.data.value.BadValue;

/** Properties and methods of values. There are no prototypes: what is not listed does not exist. */
final class Members {
  private static final Pattern INDEX = Pattern.compile("0|[1-9]\\d{0,8}");

  private Members() {}

  static Value get(Value holder, Value key, Run run) {
    String name = run.text(key);
    return switch (holder) {
      case Fields(Map<String, Value> map) -> map.getOrDefault(name, Nothing.UNDEFINED);
      case Items(List<Value> list) ->
          name.equals("length") ? Value.of(list.size()) : Lists.at(list, index(name));
      case Text(String text) ->
          name.equals("length") ? Value.of(text.length()) : Texts.at(text, index(name));
      case Nothing _ -> throw absent(name);
      default -> Nothing.UNDEFINED;
    };
  }

  static void set(Value holder, Value key, Value value, Run run) {
    String name = run.text(key);
    run.budget().allotItems(1);
    if (holder instanceof Fields(Map<String, Value> map)) {
      map.put(name, value);
    } else if (holder instanceof Items(List<Value> list) && index(name) >= 0) {
      int lacking = Math.max(0, index(name) + 1 - list.size());
      run.budget().allotItems(lacking);
      list.addAll(Collections.nCopies(lacking, Nothing.UNDEFINED));
      list.set(index(name), value);
    } else {
      throw BadValue.of(name, "cannot be set on a value of type " + holder.typeOf());
    }
  }

  static Value call(Value holder, String method, Arguments arguments) {
    Run run = arguments.run();
    if (holder instanceof Fields(Map<String, Value> map)
        && map.get(method) instanceof Callable own) {
      return own.call(arguments);
    }
    if (method.equals("toString") && !arguments.has(0)) {
      return Value.of(run.text(holder));
    }
    return switch (holder) {
      case Text _ -> Texts.call(run.text(holder), method, arguments);
      case Items items -> Lists.call(items, method, arguments);
      case Exact number -> Numbers.call(number, method, arguments);
      case Moment moment -> Dates.call(moment, method, arguments);
      case Search search -> Texts.call(search, method, arguments);
      case Fields _ when method.equals("hasOwnProperty") ->
          Value.of(get(holder, arguments.get(0), run) != Nothing.UNDEFINED);
      case NotANumber(BadValue cause) -> throw cause;
      case Nothing _ -> throw absent(method);
      default -> throw unknown("a value of type " + holder.typeOf(), method);
    };
  }

  /** What {@code for...in} and {@code Object.keys} go through. */
  static List<String> keys(Value holder, Run run) {
    Collection<String> keys =
        switch (holder) {
          case Fields(Map<String, Value> map) -> map.keySet();
          case Items(List<Value> list) ->
              IntStream.range(0, list.size()).mapToObj(Integer::toString).toList();
          default -> List.of();
        };
    run.budget().allotItems(keys.size());
    return List.copyOf(keys);
  }

  /** What {@code for...of} and spreading go through. */
  static List<Value> elements(Value holder, Run run) {
    return switch (holder) {
      case Items(List<Value> list) -> run.items(list).list();
      case Text(String text) -> {
        run.budget().allotItems(text.length());
        yield text.codePoints().mapToObj(Character::toString).map(Value::of).toList();
      }
      default ->
          throw new BadValue("a list is needed where there is a value of type " + holder.typeOf());
    };
  }

  static BadValue unknown(String holder, String method) {
    return new BadValue(holder + " has no method " + BadValue.quote(method) + " in Calc");
  }

  private static BadValue absent(String name) {
    return new BadValue(
        "a null or missing value has no "
            + BadValue.quote(name)
            + "; write '$A' or $A?. to allow for it",
        "");
  }

  private static int index(String name) {
    return INDEX.matcher(name).matches() ? Integer.parseInt(name) : -1;
  }
}
