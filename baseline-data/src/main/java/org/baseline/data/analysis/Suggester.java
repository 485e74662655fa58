package org.baseline.data.analysis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.baseline.data.mapping.AttributePath;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.DataMapping.ConnectionEnd;
import org.baseline.data.mapping.DataMapping.MappingConnection;
import org.baseline.data.mapping.DataMapping.MappingFunction;
import org.jspecify.annotations.Nullable;

/** Adds connections to a mapping, the likeliest first, and says where it would have to guess. */
final class Suggester {
  private static final double LEAST_LIKENESS = 0.5;
  private static final double SAME_NAME = 0.8;

  private record Candidate(Leaf source, Leaf target, double likeness) {}

  private final List<MappingConnection> connections;
  private final List<MappingFunction> functions;
  private final Set<List<String>> usedSources = new HashSet<>();
  private final Set<List<String>> usedTargets = new HashSet<>();
  private final Map<List<Object>, Bridge> bridges = new HashMap<>();
  private final BiFunction<Leaf, Kind, Bridge> bridging;
  private final List<String> doubts;

  Suggester(DataMapping existing, BiFunction<Leaf, Kind, Bridge> bridging, List<String> doubts) {
    this.connections = new ArrayList<>(existing.connections());
    this.functions = new ArrayList<>(existing.functions());
    this.bridging = bridging;
    this.doubts = doubts;
    for (MappingConnection connection : connections) {
      attribute(connection.left()).ifPresent(usedSources::add);
      attribute(connection.right()).ifPresent(usedTargets::add);
    }
  }

  private static Optional<List<String>> attribute(@Nullable ConnectionEnd end) {
    return Optional.ofNullable(end)
        .filter(given -> !given.onFunction())
        .map(ConnectionEnd::path)
        .map(path -> AttributePath.parse(path).names());
  }

  DataMapping suggest(List<Leaf> sources, List<Leaf> targets) {
    Map<Leaf, List<Candidate>> byTarget = candidates(sources, targets);
    List<Candidate> ranked =
        byTarget.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(Candidate::likeness).reversed())
            .toList();
    var chosen = new ArrayList<Candidate>();
    for (Candidate candidate : ranked) {
      if (isOpen(candidate)
          && isSound(candidate, requireNonNull(byTarget.get(candidate.target())))) {
        usedSources.add(candidate.source().path().names());
        usedTargets.add(candidate.target().path().names());
        chosen.add(candidate);
      }
    }
    chosen.sort(Comparator.comparingInt(candidate -> targets.indexOf(candidate.target())));
    chosen.forEach(this::connect);
    return new DataMapping(connections, functions);
  }

  private static Map<Leaf, List<Candidate>> candidates(List<Leaf> sources, List<Leaf> targets) {
    List<Words> sourceWords = sources.stream().map(source -> Words.of(source.path())).toList();
    var byTarget = new LinkedHashMap<Leaf, List<Candidate>>();
    for (Leaf target : targets) {
      Words wanted = Words.of(target.path());
      var found = new ArrayList<Candidate>();
      for (int i = 0; i < sources.size(); i++) {
        Leaf source = sources.get(i);
        // A flat row can fill one line of a list, but a list cannot fill a single value.
        int spareLists = target.path().listsFrom(0) - source.path().listsFrom(0);
        double likeness =
            source.path().equals(target.path())
                ? 2
                : wanted.likeness(sourceWords.get(i)) - 0.02 * spareLists;
        if (spareLists >= 0 && likeness >= LEAST_LIKENESS) {
          found.add(new Candidate(source, target, likeness));
        }
      }
      byTarget.put(target, found);
    }
    return byTarget;
  }

  /** A source that is in use may still feed a target of its very name. */
  private boolean isOpen(Candidate candidate) {
    List<String> target = candidate.target().path().names();
    return (candidate.likeness() >= 1 || !usedSources.contains(candidate.source().path().names()))
        && usedTargets.stream()
            .noneMatch(used -> startsWith(used, target) || startsWith(target, used));
  }

  private static boolean startsWith(List<String> path, List<String> start) {
    return path.size() >= start.size() && path.subList(0, start.size()).equals(start);
  }

  private boolean isSound(Candidate candidate, List<Candidate> rivals) {
    Leaf target = candidate.target();
    if (bridge(candidate) instanceof Bridge.None) {
      if (candidate.likeness() >= SAME_NAME) {
        doubts.add(
            "%s is not connected to %s: its values are not all of the type %s"
                .formatted(candidate.source().path(), target.path(), target.kind().label()));
      }
      return false;
    }
    List<AttributePath> equals =
        rivals.stream()
            .filter(
                rival ->
                    rival.likeness() == candidate.likeness()
                        && isOpen(rival)
                        && !(bridge(rival) instanceof Bridge.None))
            .map(rival -> rival.source().path())
            .toList();
    if (equals.size() > 1) {
      doubts.add(target.path() + " is not connected: it could be any of " + equals);
      usedTargets.add(target.path().names());
    }
    return equals.size() == 1;
  }

  private Bridge bridge(Candidate candidate) {
    Leaf source = candidate.source();
    Kind kind = candidate.target().kind();
    return bridges.computeIfAbsent(List.of(source, kind), _ -> bridging.apply(source, kind));
  }

  private void connect(Candidate candidate) {
    ConnectionEnd from = ConnectionEnd.source(candidate.source().path().toString());
    ConnectionEnd to = ConnectionEnd.target(candidate.target().path().toString());
    switch (bridge(candidate)) {
      case Bridge.Unsettled(String reason) ->
          doubts.add("%s is not connected to %s: %s".formatted(from.path(), to.path(), reason));
      case Bridge.Through through -> {
        String id = freeId(String.join("-", candidate.target().path().names()));
        functions.add(MappingFunction.of(id, through.function(), through.settings()));
        connections.add(
            new MappingConnection(from, ConnectionEnd.function(id, through.input()), false));
        connections.add(
            new MappingConnection(ConnectionEnd.function(id, through.output()), to, false));
      }
      default -> connections.add(new MappingConnection(from, to, false));
    }
  }

  private String freeId(String wanted) {
    return functions.stream().anyMatch(function -> wanted.equals(function.id()))
        ? freeId(wanted + "'")
        : wanted;
  }
}
