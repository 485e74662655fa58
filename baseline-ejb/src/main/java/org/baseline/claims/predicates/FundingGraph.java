package org.baseline.claims.predicates;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.baseline.chain.rpc.Archive.Payment;
import org.baseline.claims.encoding.Percent;
import org.baseline.claims.engine.GraphBuilder;
import org.baseline.claims.model.EvidenceGraph;
import org.baseline.platform.Address;

/**
 * Who funded whom, searched breadth-first from one wallet. An edge is as strong as the funder's
 * share of all that the wallet received, and a path as the product of its edges.
 */
final class FundingGraph {
  /** An address that pays, or is paid by, more wallets than this is taken for a service. */
  static final int LARGEST_FAN = 20;

  /** The strongest of the shortest paths to a wallet. */
  record Link(int hops, BigDecimal strength) {
    /** The strength, where each hop is a sign of common control with this percentage. */
    BigDecimal trusting(BigDecimal eachHop) {
      BigDecimal left = strength;
      for (int i = 0; i < hops; i++) {
        left = Percent.times(left, eachHop);
      }
      return left;
    }
  }

  /**
   * @param links the wallets that were reached, the first among them
   * @param strongestUnseen no wallet beyond the scope's limits can have a stronger path than this
   */
  record Search(Map<Address, Link> links, Set<Address> services, BigDecimal strongestUnseen) {}

  private record Funding(Address wallet, Address funder, BigDecimal share) {}

  private final Map<Address, Map<Address, BigInteger>> received = new HashMap<>();
  private final Map<Address, Set<Address>> funded = new HashMap<>();

  FundingGraph(List<Payment> payments) {
    for (Payment payment : payments) {
      if (!payment.from().equals(payment.to())) {
        received
            .computeIfAbsent(payment.to(), _ -> new TreeMap<>())
            .merge(payment.from(), payment.wei(), BigInteger::add);
        funded.computeIfAbsent(payment.from(), _ -> new TreeSet<>()).add(payment.to());
      }
    }
  }

  /** Visits each layer in the order of its addresses, so that a limit cuts alike everywhere. */
  Search search(Address start, GraphBuilder graph) {
    var links = new HashMap<Address, Link>();
    var services = new HashSet<Address>();
    BigDecimal strongestUnseen = BigDecimal.ZERO;
    Map<Address, Link> layer = Map.of(start, new Link(0, Percent.ALL));
    if (isService(start)) {
      return new Search(layer, Set.of(start), strongestUnseen);
    }
    while (!layer.isEmpty()) {
      links.putAll(layer);
      var next = new TreeMap<Address, Link>();
      for (var visit : layer.entrySet()) {
        Link here = visit.getValue();
        for (Funding edge : edgesOf(visit.getKey())) {
          Address other = edge.wallet().equals(visit.getKey()) ? edge.funder() : edge.wallet();
          boolean added =
              graph.connect(
                  EvidenceGraph.EdgeType.FUNDED_BY, edge.wallet(), edge.funder(), edge.share());
          var link = new Link(here.hops() + 1, Percent.times(here.strength(), edge.share()));
          if (isService(other)) {
            services.add(other);
          } else if (!links.containsKey(other)) {
            if (added) {
              next.merge(other, link, BinaryOperator.maxBy(Comparator.comparing(Link::strength)));
            } else {
              strongestUnseen = strongestUnseen.max(link.strength());
            }
          }
        }
      }
      layer = next;
    }
    return new Search(links, services, strongestUnseen);
  }

  private List<Funding> edgesOf(Address wallet) {
    return Stream.concat(
            fundersOf(wallet).keySet().stream().map(funder -> funding(wallet, funder)),
            funded.getOrDefault(wallet, Set.of()).stream().map(other -> funding(other, wallet)))
        .toList();
  }

  private Funding funding(Address wallet, Address funder) {
    Map<Address, BigInteger> amounts = fundersOf(wallet);
    BigInteger all = amounts.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
    return new Funding(
        wallet, funder, Percent.of(amounts.getOrDefault(funder, BigInteger.ZERO), all));
  }

  private boolean isService(Address address) {
    return fundersOf(address).size() > LARGEST_FAN
        || funded.getOrDefault(address, Set.of()).size() > LARGEST_FAN;
  }

  private Map<Address, BigInteger> fundersOf(Address wallet) {
    return received.getOrDefault(wallet, Map.of());
  }
}
