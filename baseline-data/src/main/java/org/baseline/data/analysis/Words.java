package org.baseline.data.analysis;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.data.mapping.AttributePath;

/** An attribute's name as plain words, so that {@code CUST_NO} and {@code customerNumber} agree. */
record Words(List<String> own, Set<String> withParents) {
  private static final Pattern WORD =
      Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|\\p{L}+|\\d+");
  private static final Set<String> FILLERS = Set.of("the", "of", "is", "value", "text");
  private static final int MAX_LENGTH = 200;

  /** Each line has a word, and then its abbreviations and synonyms. */
  private static final Map<String, String> MEANINGS =
      """
      account acct acc
      address addr adr
      amount amt
      category cat
      code cd
      company co comp
      country ctry cntry
      currency cur curr ccy
      customer cust client
      date dt on at
      delivery deliv dlv
      department dept
      description desc descr
      discount disc
      email mail
      employee emp
      id identifier no nr num nbr number
      invoice inv
      latitude lat
      longitude lon lng long
      name nm
      order ord po
      organization org organisation
      percent pct
      phone tel telephone
      postal zip postcode zipcode post
      price prc
      product prod item article
      quantity qty
      reference ref
      required req
      ship shipping shipped shipment
      street str
      supplier vendor supp
      total tot
      weight wt wgt\
      """
          .lines()
          .map(line -> List.of(line.split(" ")))
          .flatMap(words -> words.stream().map(word -> Map.entry(word, words.getFirst())))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  static Words of(AttributePath path) {
    return new Words(
        split(path.names().getLast()),
        path.names().stream().flatMap(name -> split(name).stream()).collect(Collectors.toSet()));
  }

  private static List<String> split(String name) {
    List<String> words =
        WORD.matcher(name.substring(0, Math.min(name.length(), MAX_LENGTH)))
            .results()
            .map(word -> meaning(word.group().toLowerCase(Locale.ROOT)))
            .toList();
    List<String> telling =
        words.stream()
            .filter(
                word ->
                    !FILLERS.contains(word) && !(word.equals("code") && words.contains("postal")))
            .toList();
    return telling.isEmpty() ? (words.isEmpty() ? List.of(name) : words) : telling;
  }

  private static String meaning(String word) {
    String singular =
        word.length() > 3 && word.endsWith("s") && !word.endsWith("ss")
            ? word.substring(0, word.length() - 1)
            : word;
    return MEANINGS.getOrDefault(singular, singular);
  }

  /** From 0 for nothing in common to 1 for the same words at the same place. */
  double likeness(Words other) {
    if (withParents.equals(other.withParents)) {
      return 1;
    }
    double context = overlap(withParents, other.withParents);
    if (String.join("", own).equals(String.join("", other.own)) || overlap(own, other.own) == 1) {
      return 0.8 + 0.15 * context;
    }
    // One name may say more than the other, but not something else: a ship date is no order date.
    boolean within = withParents.containsAll(other.own) || other.withParents.containsAll(own);
    return within && !Collections.disjoint(own, other.own)
        ? 0.75 * Math.max(context, overlap(own, other.own)) + 0.15
        : 0;
  }

  private static double overlap(Collection<String> some, Collection<String> others) {
    long shared = some.stream().distinct().filter(others::contains).count();
    return (double) shared / Stream.concat(some.stream(), others.stream()).distinct().count();
  }
}
