package org.baseline.zk.rules;

import static dev.cel.common.ast.CelExpr.ExprKind.Kind.IDENT;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.SELECT;

import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.Model;

/** Finds the field that each name in a rule stands for, and remembers which fields were named. */
final class Names {
  private static final String STEPS = "steps";
  private static final String PREVIOUS = "previous";

  private record Variable(String name, Place list) {}

  private final Source source;
  private final Scope scope;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Place> named = new ArrayList<>();

  Names(Source source, Scope scope) {
    this.source = source;
    this.scope = scope;
  }

  List<Place> named() {
    return List.copyOf(named);
  }

  /** Binds a macro's variable to the items of a list, until {@link #leave}. */
  void enter(CelExpr variable, Place list) {
    if (variable.getKind() != IDENT) {
      throw source.refusal(variable, "expected a name for the item, as in lines.all(l, ...)");
    }
    variables.add(new Variable(variable.ident().name(), list));
  }

  void leave() {
    variables.removeLast();
  }

  Place list(CelExpr node) {
    if (node.getKind() != IDENT && node.getKind() != SELECT) {
      throw source.refusal(node, "expected a field that is a list");
    }
    Place place = field(node);
    if (place.field().kind() != FieldType.LIST) {
      throw source.refusal(node, place.field().name() + " is not a list");
    }
    return place;
  }

  /** The field that an identifier or a selection names. */
  Place field(CelExpr node) {
    Place place = node.getKind() == IDENT ? bare(node) : selected(node);
    Field field = place.field();
    if (field.kind() == FieldType.OPAQUE) {
      throw source.refusal(
          node,
          field.name()
              + " has the type "
              + field.type()
              + "; a rule can read string, integer, decimal, boolean, date, datetime and list");
    }
    named.add(place);
    return place;
  }

  private Place bare(CelExpr node) {
    String name = node.ident().name();
    Model model = scope.steps().getLast().model();
    boolean reserved = name.equals(STEPS) || name.equals(PREVIOUS);
    if (depthOf(name) >= 0 || (reserved && model.field(name).isEmpty())) {
      String example = name.equals(STEPS) ? "steps.<step>.<field>" : name + ".<field>";
      throw source.refusal(node, name + " is not a value: write " + example);
    }
    return find(node, name, new Place.Own(), model, "this record");
  }

  private Place selected(CelExpr node) {
    CelExpr owner = node.select().operand();
    String name = node.select().field();
    int depth = owner.getKind() == IDENT ? depthOf(owner.ident().name()) : -1;
    if (depth >= 0) {
      Place list = variables.get(depth).list();
      Field field = list.field();
      return find(node, name, new Place.Item(depth, list), field.items(), field.name());
    }
    if (isKeyword(owner, PREVIOUS)) {
      if (!scope.repeatable()) {
        throw source.refusal(owner, "previous exists only in a step that is repeatable");
      }
      return latest(node, scope.ownStep(), PREVIOUS);
    }
    if (owner.getKind() == SELECT && isKeyword(owner.select().operand(), STEPS)) {
      return latest(node, earlierStep(owner), STEPS + "." + owner.select().field());
    }
    if (isKeyword(owner, STEPS)) {
      earlierStep(node);
      throw source.refusal(node, "a step is not a value: write steps." + name + ".<field>");
    }
    if (owner.getKind() != IDENT && owner.getKind() != SELECT) {
      throw source.refusal(node, "only a record or a list's item has fields");
    }
    Field field = field(owner).field();
    throw source.refusal(
        node,
        field.kind() == FieldType.LIST
            ? field.name() + " is a list: read its items with all, exists or map"
            : field.name() + " has no fields");
  }

  private Place latest(CelExpr node, int step, String label) {
    Model model = scope.steps().get(step).model();
    return find(node, node.select().field(), new Place.Latest(step, label), model, label);
  }

  private int earlierStep(CelExpr node) {
    String name = node.select().field();
    List<String> earlier =
        scope.steps().stream().limit(scope.ownStep()).map(Scope.Step::identifier).toList();
    int step = earlier.indexOf(name);
    if (step < 0) {
      throw source.refusal(
          node, "no earlier step is named " + name + "; " + choices("earlier steps", earlier));
    }
    if (step != earlier.lastIndexOf(name)) {
      throw source.refusal(node, "two earlier steps are both steps." + name + ": rename one");
    }
    return step;
  }

  private Place find(CelExpr node, String name, Place.Holder holder, Model model, String owner) {
    Field field = model.field(name).orElse(null);
    if (field == null) {
      List<String> known = model.fields().stream().map(Field::name).toList();
      throw source.refusal(node, owner + " has no field " + name + "; " + choices("fields", known));
    }
    List<String> parent = holder instanceof Place.Item item ? item.list().path() : List.of();
    return new Place(holder, Stream.concat(parent.stream(), Stream.of(name)).toList(), field);
  }

  private boolean isKeyword(CelExpr node, String keyword) {
    return node.getKind() == IDENT && node.ident().name().equals(keyword) && depthOf(keyword) < 0;
  }

  /** The innermost macro that binds a name, or -1. */
  private int depthOf(String name) {
    return IntStream.range(0, variables.size())
        .filter(depth -> variables.get(depth).name().equals(name))
        .max()
        .orElse(-1);
  }

  private static String choices(String what, List<String> names) {
    return names.isEmpty()
        ? "there are no " + what
        : "the " + what + " are " + String.join(", ", names);
  }
}
