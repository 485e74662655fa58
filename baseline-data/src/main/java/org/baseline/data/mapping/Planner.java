package org.baseline.data.mapping;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baseline.data.mapping.AttributePath.Segment;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.DataMapping.MappingFunction;
import org.baseline.data.mapping.InvalidMapping.Flaw;
import org.baseline.data.value.BadValue;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Checks a mapping and puts it in order, reporting all the flaws that one stage finds. */
final class Planner {
  private static final int MAX_FUNCTIONS = 500;
  private static final int MAX_CONNECTIONS = 2000;

  private static final Map<String, Function<Settings, Transformation>> FUNCTIONS =
      new TreeMap<>(
          Map.of(
              "Concatenate", Concatenate::of,
              "Split", Split::of,
              "StringReplace", StringReplace::of,
              "DateTimeConversion", DateTimeConversion::of,
              "NumberConversion", NumberConversion::of,
              "Sum", _ -> new Sum(),
              "Calc", Calc::of,
              "Lookup", Lookup::of));

  /** The left end of a connection. */
  private sealed interface Origin {}

  private record Attribute(int slot) implements Origin {}

  private record Result(String functionId, UnaryOperator<JsonNode> pick) implements Origin {}

  private record Link(Origin origin, boolean foreignKey) {}

  private record Node(String field, Transformation function, Map<String, Link> inputs) {}

  private record Destination(String field, AttributePath path, Link link) {}

  private final List<Flaw> flaws = new ArrayList<>();
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final List<AttributePath> sources = new ArrayList<>();
  private final List<Destination> destinations = new ArrayList<>();
  private final List<Plan.Step> steps = new ArrayList<>();
  private final Map<String, Integer> slots = new HashMap<>();
  private final Set<String> keyed = new HashSet<>();

  private Planner() {}

  static Plan plan(DataMapping mapping) {
    if (mapping.functions().size() > MAX_FUNCTIONS
        || mapping.connections().size() > MAX_CONNECTIONS) {
      throw new InvalidMapping(
          "",
          "a mapping may have at most %d functions and %d connections"
              .formatted(MAX_FUNCTIONS, MAX_CONNECTIONS));
    }
    var planner = new Planner();
    planner.checkEach("Functions", mapping.functions(), planner::define);
    planner.checkEach("Connections", mapping.connections(), planner::connect);
    planner.refuseCycles();
    return planner.assemble();
  }

  private <T> void checkEach(String list, List<T> items, BiConsumer<String, T> check) {
    for (int i = 0; i < items.size(); i++) {
      try {
        check.accept(list + "[" + i + "]", items.get(i));
      } catch (InvalidMapping e) {
        flaws.addAll(e.flaws());
      }
    }
    if (!flaws.isEmpty()) {
      throw new InvalidMapping(flaws);
    }
  }

  private void define(String field, MappingFunction function) {
    String id = required(field + ".ID", function.id());
    String name = required(field + ".Function", function.function());
    Function<Settings, Transformation> factory = FUNCTIONS.get(name);
    if (factory == null) {
      throw new InvalidMapping(
          field + ".Function",
          "there is no function " + BadValue.quote(name) + "; there are " + FUNCTIONS.keySet());
    }
    var settings = new Settings(field, function);
    var node = new Node(field, factory.apply(settings), new HashMap<>());
    settings.requireAllRead();
    if (nodes.putIfAbsent(id, node) != null) {
      throw new InvalidMapping(field + ".ID", "two functions have the ID " + BadValue.quote(id));
    }
  }

  private void connect(String field, MappingConnection connection) {
    var link =
        new Link(
            origin(field + ".Left", required(field + ".Left", connection.left())),
            connection.foreignKey());
    String side = field + ".Right";
    ConnectionEnd right = required(side, connection.right());
    if (!right.onFunction()) {
      AttributePath path = attribute(side, right, "right", "in");
      refuseOverlap(side, path);
      destinations.add(new Destination(side, path, link));
      return;
    }
    Node node = function(side, right);
    String key = required(side + ".Key", right.key());
    if (!node.function().inputs().contains(key)) {
      throw new InvalidMapping(
          side + ".Key",
          "function %s has no input %s; it has %s"
              .formatted(right.path(), BadValue.quote(key), node.function().inputs()));
    }
    if (node.inputs().putIfAbsent(key, link) != null) {
      throw new InvalidMapping(
          side + ".Key", "input %s of function %s is connected twice".formatted(key, right.path()));
    }
  }

  private Origin origin(String side, ConnectionEnd left) {
    if (!left.onFunction()) {
      AttributePath path = attribute(side, left, "left", "out");
      if (!sources.contains(path)) {
        sources.add(path);
      }
      return new Attribute(sources.indexOf(path));
    }
    Transformation function = function(side, left).function();
    String key = required(side + ".Key", left.key());
    return new Result(
        required(side + ".Path", left.path()),
        function
            .output(key)
            .orElseThrow(
                () ->
                    new InvalidMapping(
                        side + ".Key",
                        "function %s has no output %s; use %s"
                            .formatted(left.path(), BadValue.quote(key), function.outputNames()))));
  }

  private Node function(String side, ConnectionEnd end) {
    String id = required(side + ".Path", end.path());
    Node node = nodes.get(id);
    if (node == null) {
      throw new InvalidMapping(side + ".Path", "no function has the ID " + BadValue.quote(id));
    }
    return node;
  }

  private static AttributePath attribute(String side, ConnectionEnd end, String panel, String key) {
    if (!panel.equals(end.panel())) {
      throw new InvalidMapping(
          side + ".Panel", "Panel must be \"%s\" or \"function\"".formatted(panel));
    }
    if (end.key() != null && !key.equals(end.key())) {
      throw new InvalidMapping(
          side + ".Key",
          "the Key on the %s panel is \"%s\", not %s"
              .formatted(panel, key, BadValue.quote(end.key())));
    }
    try {
      return AttributePath.parse(required(side + ".Path", end.path()));
    } catch (BadValue e) {
      throw new InvalidMapping(side + ".Path", e.reason());
    }
  }

  private void refuseOverlap(String side, AttributePath path) {
    for (Destination other : destinations) {
      int shared = Math.min(path.segments().size(), other.path().segments().size());
      if (IntStream.range(0, shared)
          .allMatch(
              i -> path.segments().get(i).name().equals(other.path().segments().get(i).name()))) {
        throw new InvalidMapping(
            side + ".Path",
            "%s would overwrite %s, which %s writes".formatted(path, other.path(), other.field()));
      }
    }
  }

  private static <T> T required(String field, @Nullable T value) {
    if (value == null || value.equals("")) {
      throw new InvalidMapping(field, field.substring(field.lastIndexOf('.') + 1) + " is required");
    }
    return value;
  }

  /** Also among functions that lead nowhere, which are otherwise left alone. */
  private void refuseCycles() {
    var cleared = new HashSet<String>();
    nodes.keySet().forEach(id -> visit(id, new ArrayList<>(), cleared));
  }

  private void visit(String id, List<String> trail, Set<String> cleared) {
    if (cleared.contains(id)) {
      return;
    }
    Node node = requireNonNull(nodes.get(id));
    int earlier = trail.indexOf(id);
    trail.add(id);
    if (earlier >= 0) {
      throw new InvalidMapping(
          node.field(),
          "functions feed each other in a cycle: "
              + String.join(" -> ", trail.subList(earlier, trail.size()).reversed()));
    }
    for (Link link : node.inputs().values()) {
      if (link.origin() instanceof Result result) {
        visit(result.functionId(), trail, cleared);
      }
    }
    cleared.add(trail.removeLast());
  }

  private Plan assemble() {
    var lists = new HashSet<List<String>>();
    for (Destination destination : destinations) {
      List<Segment> segments = destination.path().segments();
      IntStream.range(0, segments.size())
          .filter(i -> segments.get(i).list())
          .forEach(i -> lists.add(destination.path().names().subList(0, i + 1)));
    }
    var outputs = new ArrayList<Plan.Output>();
    for (Destination destination : destinations) {
      // One connection's mark makes a list for all that pass through it.
      AttributePath marked = AttributePath.ROOT;
      for (String name : destination.path().names()) {
        marked = marked.then(name, lists.contains(marked.then(name, false).names()));
      }
      Plan.Wire wire = wire(destination.link(), String.join("/", marked.names()));
      outputs.add(new Plan.Output(wire, new TargetWriter(marked), isKey(destination.link())));
    }
    return new Plan(
        sources.stream().map(SourceReader::new).toList(), List.copyOf(steps), List.copyOf(outputs));
  }

  /** A key that passes through functions may be marked on any connection along the way. */
  private boolean isKey(Link link) {
    return link.foreignKey()
        || (link.origin() instanceof Result result && keyed.contains(result.functionId()));
  }

  private Plan.Wire wire(Link link, String target) {
    return switch (link.origin()) {
      case Attribute(int slot) -> new Plan.Wire(slot, UnaryOperator.identity());
      case Result result -> new Plan.Wire(schedule(result.functionId(), target), result.pick());
    };
  }

  private int schedule(String id, String target) {
    Integer slot = slots.get(id);
    if (slot != null) {
      return slot;
    }
    Node node = requireNonNull(nodes.get(id));
    var inputs = new ArrayList<Plan.Wire>();
    for (String key : node.function().inputs()) {
      Link link = node.inputs().get(key);
      if (link == null && !node.function().hasOptionalInputs()) {
        throw new InvalidMapping(
            node.field(), "nothing is connected to input %s of function %s".formatted(key, id));
      }
      inputs.add(link == null ? Plan.Wire.LOOSE : wire(link, target));
      if (link != null && isKey(link)) {
        keyed.add(id);
      }
    }
    int own = sources.size() + steps.size();
    steps.add(new Plan.Step(node.field(), node.function(), List.copyOf(inputs), target));
    slots.put(id, own);
    return own;
  }
}
