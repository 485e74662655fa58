package org.baseline.data.records;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Pairs records, or lines, that no key tells apart: the equal ones first, and then the closest. So
 * their order does not matter, and one that is missing disturbs no other.
 */
final class Pairing {
  /** Each is weighed against each, so more than this many unequal ones are taken in turns. */
  private static final int AT_ONCE = 300;

  /** At most one of the two is null. */
  record Pair<A, B>(@Nullable A there, @Nullable B here) {}

  private record Candidate(int there, int here, int distance) {}

  private final List<JsonNode> there;
  private final List<JsonNode> here;
  private final Compared fields;
  private final Map<Integer, Integer> partners = new HashMap<>();
  private final BitSet taken = new BitSet();

  private Pairing(List<JsonNode> there, List<JsonNode> here, Compared fields) {
    this.there = there;
    this.here = here;
    this.fields = fields;
  }

  /** In the order of the first list, and then what is left of the second. */
  static <T, A extends T, B extends T> List<Pair<A, B>> of(
      List<A> there,
      List<B> here,
      Function<T, JsonNode> content,
      Compared fields,
      BiPredicate<JsonNode, JsonNode> mayPair) {
    if (there.size() == 1
        && here.size() == 1
        && mayPair.test(content.apply(there.getFirst()), content.apply(here.getFirst()))) {
      return List.of(new Pair<>(there.getFirst(), here.getFirst()));
    }
    var pairing =
        new Pairing(
            there.stream().map(content).toList(), here.stream().map(content).toList(), fields);
    pairing.pairEqual();
    pairing.pairClosest(mayPair);
    var pairs = new ArrayList<Pair<A, B>>();
    for (int i = 0; i < there.size(); i++) {
      Integer partner = pairing.partners.get(i);
      pairs.add(new Pair<>(there.get(i), partner == null ? null : here.get(partner)));
    }
    pairing.leftHere().forEach(i -> pairs.add(new Pair<>(null, here.get(i))));
    return pairs;
  }

  private void pairEqual() {
    var byText = new HashMap<String, ArrayDeque<Integer>>();
    for (int i = 0; i < here.size(); i++) {
      byText.computeIfAbsent(fields.text(here.get(i)), _ -> new ArrayDeque<>()).add(i);
    }
    for (int i = 0; i < there.size(); i++) {
      ArrayDeque<Integer> equal = byText.get(fields.text(there.get(i)));
      if (equal != null && !equal.isEmpty()) {
        pair(i, equal.remove());
      }
    }
  }

  private void pairClosest(BiPredicate<JsonNode, JsonNode> mayPair) {
    List<Integer> left =
        IntStream.range(0, there.size()).filter(i -> !partners.containsKey(i)).boxed().toList();
    List<Integer> right = leftHere();
    for (int from = 0; from < Math.min(left.size(), right.size()); from += AT_ONCE) {
      Map<Integer, Set<String>> ours = traitsOf(right, from, here);
      var candidates = new ArrayList<Candidate>();
      traitsOf(left, from, there)
          .forEach(
              (i, theirs) ->
                  ours.forEach(
                      (j, traits) ->
                          candidates.add(new Candidate(i, j, distance(theirs, traits)))));
      candidates.sort(Comparator.comparingInt(Candidate::distance));
      for (Candidate next : candidates) {
        if (!partners.containsKey(next.there())
            && !taken.get(next.here())
            && mayPair.test(there.get(next.there()), here.get(next.here()))) {
          pair(next.there(), next.here());
        }
      }
    }
  }

  private Map<Integer, Set<String>> traitsOf(List<Integer> places, int from, List<JsonNode> all) {
    var traits = new LinkedHashMap<Integer, Set<String>>();
    for (int place : places.subList(from, Math.min(from + AT_ONCE, places.size()))) {
      traits.put(place, traitsOf(all.get(place)));
    }
    return traits;
  }

  /** One for each field with its value, and for each line. */
  private Set<String> traitsOf(JsonNode item) {
    var traits = new HashSet<String>();
    for (Map.Entry<String, JsonNode> member : item.properties()) {
      Compared field = fields.member(member.getKey());
      JsonNode value = member.getValue();
      (Compared.isLines(value) ? value.valueStream() : Stream.of(value))
          .forEach(each -> traits.add(member.getKey() + "=" + field.text(each)));
    }
    return traits;
  }

  private static int distance(Set<String> one, Set<String> other) {
    int shared = 0;
    for (String trait : one) {
      shared += other.contains(trait) ? 1 : 0;
    }
    return one.size() + other.size() - 2 * shared;
  }

  private void pair(int one, int other) {
    partners.put(one, other);
    taken.set(other);
  }

  private List<Integer> leftHere() {
    return IntStream.range(0, here.size()).filter(i -> !taken.get(i)).boxed().toList();
  }
}
