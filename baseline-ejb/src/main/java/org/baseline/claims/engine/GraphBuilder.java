package org.baseline.claims.engine;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.baseline.claims.model.ClaimScope;
import org.baseline.claims.model.ClaimScope.Limit;
import org.baseline.claims.model.EvidenceGraph;
import org.baseline.claims.model.EvidenceGraph.EdgeType;
import org.baseline.claims.model.EvidenceGraph.NodeType;
import org.baseline.claims.model.EvidenceUnit;
import org.baseline.claims.model.Subject;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/** Grows a graph outwards from a claim's subject, and refuses what its scope does not allow. */
public final class GraphBuilder {
  private final String chain;
  private final ClaimScope scope;
  private final EvidenceUnit.Anchor anchor;
  private final Map<String, Integer> depths = new HashMap<>();
  private final List<EvidenceGraph.Node> nodes = new ArrayList<>();
  private final Map<String, EvidenceGraph.Edge> edges = new LinkedHashMap<>();
  private int operations;
  private @Nullable Limit firstHit;

  public GraphBuilder(Subject subject, ClaimScope scope, EvidenceUnit.Anchor anchor) {
    this.chain = subject.chain();
    this.scope = scope;
    this.anchor = anchor;
    add(subject.locator(), NodeType.valueOf(subject.type().name()), 0);
  }

  /**
   * One expansion: adds an edge of which at least one end is known, and its other end as an
   * account. Says false, and adds nothing, if a limit is in the way.
   */
  public boolean connect(EdgeType type, Address from, Address to, BigDecimal weight) {
    if (operations >= scope.limit(Limit.EXPANSION_OPS)) {
      return hit(Limit.EXPANSION_OPS);
    }
    operations++;
    String edgeId = from + ">" + to;
    if (edges.containsKey(edgeId)) {
      return true;
    }
    if (edges.size() >= scope.limit(Limit.EDGES)) {
      return hit(Limit.EDGES);
    }
    if (!has(from) || !has(to)) {
      int depth = Objects.requireNonNull(depths.get((has(from) ? from : to).hex())) + 1;
      if (depth > scope.limit(Limit.HOPS)) {
        return hit(Limit.HOPS);
      }
      if (nodes.size() >= scope.limit(Limit.NODES)) {
        return hit(Limit.NODES);
      }
      add((has(from) ? to : from).hex(), NodeType.ACCOUNT, depth);
    }
    edges.put(edgeId, new EvidenceGraph.Edge(edgeId, type, from.hex(), to.hex(), weight, anchor));
    return true;
  }

  public boolean has(Address address) {
    return depths.containsKey(address.hex());
  }

  Optional<Limit> exhausted() {
    return Optional.ofNullable(firstHit);
  }

  public EvidenceGraph build() {
    return EvidenceGraph.of(
        List.copyOf(nodes),
        List.copyOf(edges.values()),
        new EvidenceGraph.Metadata(
            Instant.now(),
            nodes.size(),
            edges.size(),
            operations,
            Collections.max(depths.values()),
            firstHit != null,
            firstHit == null ? null : firstHit.field));
  }

  private void add(String address, NodeType type, int depth) {
    depths.put(address, depth);
    nodes.add(new EvidenceGraph.Node(address, type, chain, address));
  }

  private boolean hit(Limit limit) {
    firstHit = Objects.requireNonNullElse(firstHit, limit);
    return false;
  }
}
