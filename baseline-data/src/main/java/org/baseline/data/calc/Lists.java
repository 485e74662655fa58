package org.baseline.data.calc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.data.calc.Value.Callable;
import org.baseline.data.calc.Value.Items;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.value.BadValue;

/** The methods of arrays. Those with a callback go through a copy, which it cannot disturb. */
final class Lists {
  private Lists() {}

  static Value at(List<Value> list, int index) {
    return index >= 0 && index < list.size() ? list.get(index) : Nothing.UNDEFINED;
  }

  static Value call(Items items, String method, Arguments arguments) {
    List<Value> list = items.list();
    Run run = arguments.run();
    return switch (method) {
      case "at" -> at(list, arguments.whole(0, 0) + (arguments.whole(0, 0) < 0 ? list.size() : 0));
      case "push" -> {
        run.budget().allotItems(arguments.values().size());
        list.addAll(arguments.values());
        yield Value.of(list.size());
      }
      case "pop" -> list.isEmpty() ? Nothing.UNDEFINED : list.removeLast();
      case "shift" -> {
        run.budget().scan(list.size());
        yield list.isEmpty() ? Nothing.UNDEFINED : list.removeFirst();
      }
      case "join" -> Value.of(run.join(items, arguments.has(0) ? arguments.text(0) : ","));
      case "includes" -> Value.of(indexOf(list, arguments) >= 0);
      case "indexOf" -> Value.of(indexOf(list, arguments));
      case "slice" -> {
        int from = arguments.position(0, 0, list.size());
        yield run.items(
            list.subList(from, Math.max(from, arguments.position(1, list.size(), list.size()))));
      }
      case "concat" ->
          flatten(Stream.concat(Stream.of(items), arguments.values().stream()).toList(), run);
      case "flat" -> flatten(list, run);
      case "reverse" -> {
        run.budget().scan(list.size());
        Collections.reverse(list);
        yield items;
      }
      case "fill" -> {
        run.budget().scan(list.size());
        Collections.fill(list, arguments.get(0));
        yield items;
      }
      case "sort" -> sort(items, arguments);
      case "reduce" -> reduce(items, arguments);
      default -> visit(items, method, arguments);
    };
  }

  private static Value visit(Items items, String method, Arguments arguments) {
    Run run = arguments.run();
    List<Value> list = Members.elements(items, run);
    IntFunction<Value> answer =
        index -> run.call(arguments.function(0), list.get(index), Value.of(index), items);
    IntPredicate holds = index -> answer.apply(index).isTruthy();
    IntStream indexes = IntStream.range(0, list.size());
    return switch (method) {
      case "map", "forEach" -> run.items(indexes.mapToObj(answer).toList());
      case "flatMap" -> flatten(indexes.mapToObj(answer).toList(), run);
      case "filter" -> run.items(indexes.filter(holds).mapToObj(list::get).toList());
      case "find" -> at(list, indexes.filter(holds).findFirst().orElse(-1));
      case "findIndex" -> Value.of(indexes.filter(holds).findFirst().orElse(-1));
      case "some" -> Value.of(indexes.anyMatch(holds));
      case "every" -> Value.of(indexes.allMatch(holds));
      default -> throw Members.unknown("an array", method);
    };
  }

  static Items flatten(List<Value> parts, Run run) {
    var flat = new ArrayList<Value>();
    for (Value part : parts) {
      List<Value> more = part instanceof Items(List<Value> inner) ? inner : List.of(part);
      run.budget().allotItems(1L + more.size());
      flat.addAll(more);
    }
    return new Items(flat);
  }

  private static int indexOf(List<Value> list, Arguments arguments) {
    return IntStream.range(arguments.position(1, 0, list.size()), list.size())
        .filter(index -> Operators.same(list.get(index), arguments.get(0), arguments.run()))
        .findFirst()
        .orElse(-1);
  }

  private static Value reduce(Items items, Arguments arguments) {
    List<Value> list = Members.elements(items, arguments.run());
    Callable function = arguments.function(0);
    boolean seeded = arguments.values().size() > 1;
    if (!seeded && list.isEmpty()) {
      throw new BadValue("reduce needs a first value when the list is empty");
    }
    Value total = seeded ? arguments.get(1) : list.getFirst();
    for (int i = seeded ? 0 : 1; i < list.size(); i++) {
      total = arguments.run().call(function, total, list.get(i), Value.of(i), items);
    }
    return total;
  }

  private static Value sort(Items items, Arguments arguments) {
    Run run = arguments.run();
    List<Value> sorted = Members.elements(items, run);
    Comparator<Value> order =
        arguments.has(0)
            ? (a, b) ->
                run.number(run.call(arguments.function(0), a, b)) instanceof Exact sign
                    ? sign.signum()
                    : 0
            : Comparator.comparing(run::text);
    try {
      sorted.sort(order);
    } catch (IllegalArgumentException e) {
      throw new BadValue("the function given to sort contradicts itself");
    }
    items.list().clear();
    items.list().addAll(sorted);
    return items;
  }
}
