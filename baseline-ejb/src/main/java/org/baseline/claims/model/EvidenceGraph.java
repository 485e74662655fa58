package org.baseline.claims.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Who and what the evidence is about, and how they are related. */
@CamelCase
public record EvidenceGraph(String graphId, List<Node> nodes, List<Edge> edges, Metadata metadata) {
  @CamelCase
  @Schema(name = "GraphNodeType")
  public enum NodeType {
    ACCOUNT,
    TOKEN,
    CONTRACT,
    TX
  }

  @CamelCase
  @Schema(name = "GraphEdgeType")
  public enum EdgeType {
    OWNS,
    FUNDED_BY
  }

  @CamelCase
  @Schema(name = "GraphNode")
  public record Node(String nodeId, NodeType type, String chain, String address)
      implements Encodable {
    @Override
    public void encode(CanonicalEncoding out) {
      out.string(nodeId).name(type).string(chain).string(address);
    }
  }

  /** The weight is a percentage: of the supply that is owned, or of the funds that came in. */
  @CamelCase
  @Schema(name = "GraphEdge")
  public record Edge(
      String edgeId,
      EdgeType type,
      String from,
      String to,
      BigDecimal weight,
      EvidenceUnit.Anchor anchor)
      implements Encodable {
    @Override
    public void encode(CanonicalEncoding out) {
      out.string(edgeId).name(type).string(from).string(to).fixed(weight).with(anchor);
    }
  }

  @CamelCase
  @Schema(name = "GraphMetadata")
  public record Metadata(
      Instant constructionTime,
      int nodeCount,
      int edgeCount,
      int expansionOps,
      int maxDepth,
      boolean scopeExhausted,
      @Nullable String scopeConstraint)
      implements Encodable {
    @Override
    public void encode(CanonicalEncoding out) {
      out.u32(expansionOps).u32(maxDepth).option(scopeConstraint, CanonicalEncoding::string);
    }
  }

  /** What an object holds of its graph. */
  @CamelCase
  @Schema(name = "GraphReference")
  public record Reference(String graphId, String summary, boolean scopeExhausted)
      implements Encodable {
    @Override
    public void encode(CanonicalEncoding out) {
      out.hash(graphId).string(summary).bool(scopeExhausted);
    }
  }

  public static EvidenceGraph of(List<Node> nodes, List<Edge> edges, Metadata metadata) {
    String id =
        new CanonicalEncoding()
            .array(nodes, CanonicalEncoding::with)
            .array(edges, CanonicalEncoding::with)
            .with(metadata)
            .id();
    return new EvidenceGraph(id, nodes, edges, metadata);
  }

  public Reference reference() {
    String summary =
        "nodes: " + nodes.size() + ", edges: " + edges.size() + ", depth: " + metadata.maxDepth();
    String cut = metadata.scopeExhausted() ? "; cut short by " + metadata.scopeConstraint() : "";
    return new Reference(graphId, summary + cut, metadata.scopeExhausted());
  }
}
