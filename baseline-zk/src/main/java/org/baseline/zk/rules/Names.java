package org.baseline.zk.rules;

import static dev.cel.common.ast.CelExpr.ExprKind.Kind.CALL;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.IDENT;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.SELECT;

import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.ImpliedFields;
import org.baseline.zk.record.Model;

/** Finds the field that each name in a rule stands for, and remembers which fields were named. */
final class Names {
  private record Variable(String name, Place list) {}

  private final Source source;
  private final RecordNames records;
  private final boolean firstFormat;
  private final Function<CelExpr, Expression> keys;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Place> named = new ArrayList<>();

  /** The function types what stands between the brackets of a lookup. */
  Names(Source source, RecordNames records, Dialect dialect, Function<CelExpr, Expression> keys) {
    this.source = source;
    this.records = records;
    this.firstFormat = dialect == Dialect.FORMAT_1;
    this.keys = keys;
  }

  List<Place> named() {
    return List.copyOf(named);
  }

  Place note(Place place) {
    named.add(place);
    return place;
  }

  /** Binds a macro's variable to the items of a list, until {@link #leave}, and gives that item. */
  Place.Item enter(CelExpr variable, Place list) {
    if (variable.getKind() != IDENT) {
      throw source.refusal(variable, "expected a name for the item, as in lines.all(l, ...)");
    }
    variables.add(new Variable(variable.ident().name(), list));
    return new Place.Item(variables.size() - 1, list);
  }

  void leave() {
    variables.removeLast();
  }

  /** The value in each item of a ledger entry, for a macro that is written with no variable. */
  Place valueOfEach(Place entry) {
    return valueIn(entry, new Place.Item(variables.size(), entry));
  }

  Place list(CelExpr node) {
    if (!isName(node)) {
      throw source.refusal(node, "expected a field that is a list");
    }
    Place place = field(node);
    if (place.field().kind() != FieldType.LIST) {
      throw source.refusal(node, place.field().name() + " is not a list");
    }
    if (place.holder() instanceof Place.Found) {
      throw source.refusal(node, "a list within an item that was looked up cannot be read");
    }
    return place;
  }

  /** The field that an identifier, a selection or a lookup in the ledger names. */
  Place field(CelExpr node) {
    Place place = anyField(node);
    Field field = place.field();
    if (field.kind() == FieldType.OPAQUE) {
      throw source.refusal(
          node,
          field.name()
              + " has the type "
              + field.type()
              + "; a rule can read string, integer, decimal, boolean, date, datetime and list");
    }
    return note(place);
  }

  /** Of any type, and not noted as read. */
  Place anyField(CelExpr node) {
    if (node.getKind() == IDENT) {
      return bare(node);
    }
    if (node.getKind() == SELECT) {
      return selected(node);
    }
    Place.Found found = lookUp(node.call().args().getFirst(), node.call().args().getLast());
    if (!found.zeroIfAbsent()) {
      throw source.refusal(node, "an item is not a value: name one of its fields after the ]");
    }
    return valueIn(found.list(), found);
  }

  Place.Found lookUp(CelExpr listNode, CelExpr keyNode) {
    Place list = list(listNode);
    Field key = keyOf(listNode, list);
    Expression asked = keys.apply(keyNode);
    if (asked.type().kind() != Type.of(key).kind() || asked.type().scale() > 0) {
      throw source.refusal(
          keyNode, "the keys of %s are %ss".formatted(list.field().name(), key.type()));
    }
    note(list.within(new Place.Item(0, list), key));
    return new Place.Found(list, asked, records.isLedger(list));
  }

  Field keyOf(CelExpr node, Place list) {
    return list.field()
        .keyField()
        .orElseThrow(
            () ->
                source.refusal(
                    node, list.field().name() + " has no key: give the list one, as in key: sku"));
  }

  boolean isName(CelExpr node) {
    return node.getKind() == IDENT
        || node.getKind() == SELECT
        || (!firstFormat && node.getKind() == CALL && node.call().function().equals("_[_]"));
  }

  /** The step, if this is {@code steps.<name>} or {@code previous}. It may not have run. */
  Optional<Place.Latest> step(CelExpr node) {
    return records.step(node, this::isVariable);
  }

  private Place valueIn(Place entry, Place.Holder item) {
    return note(entry.within(item, entry.field().items().field(ProcessScope.VALUE).orElseThrow()));
  }

  private Place bare(CelExpr node) {
    String name = node.ident().name();
    int depth = depthOf(name);
    if (depth >= 0 && records.isLedger(variables.get(depth).list())) {
      // As in CEL, a macro over a map goes through its keys.
      Place entry = variables.get(depth).list();
      return entry.within(new Place.Item(depth, entry), keyOf(node, entry));
    }
    Model model = records.ownModel();
    if (depth >= 0 || (records.isReserved(name) && model.field(name).isEmpty())) {
      throw source.refusal(node, name + " is not a value: write " + RecordNames.exampleOf(name));
    }
    if (!firstFormat && name.equals("now")) {
      if (model.field(name).isPresent()) {
        throw source.refusal(
            node, "now is the time of this step, and also a field: rename the field");
      }
      return timeOf(new Place.Own());
    }
    if (!records.hasOwn()) {
      throw source.refusal(node, "say where %1$s is, as in steps.<step>.%1$s".formatted(name));
    }
    return top(new Place.Own(), find(node, name, model, "this record"));
  }

  static Place timeOf(Place.Holder record) {
    return top(record, ImpliedFields.TIME);
  }

  private Place selected(CelExpr node) {
    CelExpr owner = node.select().operand();
    String name = node.select().field();
    int depth = owner.getKind() == IDENT ? depthOf(owner.ident().name()) : -1;
    if (depth >= 0 && !records.isLedger(variables.get(depth).list())) {
      Place list = variables.get(depth).list();
      return ofItem(node, list, new Place.Item(depth, list));
    }
    Optional<Place.Latest> record = records.readable(owner, this::isVariable);
    if (record.isPresent()) {
      return top(
          record.get(), find(node, name, records.modelOf(record.get()), record.get().label()));
    }
    Optional<Place.Latest> entry = records.ledgerEntry(node, this::isVariable);
    if (entry.isPresent()) {
      return top(entry.get(), records.modelOf(entry.get()).fields().getFirst());
    }
    records.refuseAsValue(node, this::isVariable);
    if (!isName(owner)) {
      throw source.refusal(node, "only a record or a list's item has fields");
    }
    if (owner.getKind() == CALL) {
      Place.Found found = lookUp(owner.call().args().getFirst(), owner.call().args().getLast());
      if (found.zeroIfAbsent()) {
        throw source.refusal(node, "a value in the ledger has no fields");
      }
      return ofItem(node, found.list(), found);
    }
    Field field = field(owner).field();
    throw source.refusal(
        node,
        field.kind() == FieldType.LIST
            ? field.name() + " is a list: read its items with all, exists or map"
            : field.name() + " has no fields");
  }

  private Place ofItem(CelExpr node, Place list, Place.Holder item) {
    return list.within(
        item, find(node, node.select().field(), list.field().items(), list.field().name()));
  }

  private static Place top(Place.Holder record, Field field) {
    return new Place(record, List.of(field.name()), field);
  }

  private Field find(CelExpr node, String name, Model model, String owner) {
    List<String> known = model.fields().stream().map(Field::name).toList();
    return model
        .field(name)
        .orElseThrow(
            () ->
                source.refusal(
                    node,
                    owner + " has no field " + name + "; " + RecordNames.choices("fields", known)));
  }

  private boolean isVariable(String name) {
    return depthOf(name) >= 0;
  }

  /** The innermost macro that binds a name, or -1. */
  private int depthOf(String name) {
    return IntStream.range(0, variables.size())
        .filter(depth -> variables.get(depth).name().equals(name))
        .max()
        .orElse(-1);
  }
}
