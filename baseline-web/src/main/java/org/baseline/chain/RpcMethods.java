package org.baseline.chain;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.chain.anchoring.Pusher;
import org.baseline.chain.following.Leaf;
import org.baseline.chain.following.Tracking;
import org.baseline.chain.following.Trees;
import org.baseline.chain.rpc.ChainRelay;
import org.baseline.identity.Caller;
import org.baseline.identity.Role;
import org.baseline.platform.Address;
import tools.jackson.databind.JsonNode;

/** The Baseline Protocol's nine methods, and the relay for those of the chain. */
@RequestScoped
class RpcMethods {
  record Commit(
      String hash,
      @JsonProperty("leafIndex") long leafIndex,
      @JsonProperty("blockNumber") long blockNumber,
      @JsonProperty("txHash") String txHash) {
    static Commit of(Leaf leaf) {
      return new Commit(leaf.commitment(), leaf.index(), leaf.blockNumber(), leaf.txHash());
    }
  }

  record TreeNode(@JsonProperty("nodeIndex") long nodeIndex, String hash) {}

  record Pushed(@JsonProperty("txHash") String txHash) {}

  private static final int MOST_COMMITS = 1000;

  @Inject Caller caller;
  @Inject Trees trees;
  @Inject Tracking tracking;
  @Inject Pusher pusher;
  @Inject ChainRelay relay;

  Object call(String method, RpcParameters parameters) {
    return switch (method) {
      case "baseline_getCommit" -> getCommit(parameters);
      case "baseline_getCommits" -> getCommits(parameters);
      case "baseline_getRoot" -> getRoot(parameters);
      case "baseline_getProof" -> getProof(parameters);
      case "baseline_getTracked" -> getTracked(parameters);
      case "baseline_verify" -> verify(parameters);
      case "baseline_track" -> track(writer(), parameters);
      case "baseline_untrack" -> untrack(writer(), parameters);
      case "baseline_verifyAndPush" -> verifyAndPush(writer(), parameters);
      default -> relay(method, parameters);
    };
  }

  private Object getCommit(RpcParameters p) {
    p.expect(2);
    List<Leaf> found = trees.leaves(reader(), p.address(0, "address"), p.index(1, "index"), 1);
    return found.isEmpty() ? Map.of() : Commit.of(found.getFirst());
  }

  private List<Commit> getCommits(RpcParameters p) {
    p.expect(3);
    return trees
        .leaves(
            reader(),
            p.address(0, "address"),
            p.index(1, "startIndex"),
            p.count(2, "count", MOST_COMMITS))
        .stream()
        .map(Commit::of)
        .toList();
  }

  private String getRoot(RpcParameters p) {
    p.expect(1);
    return trees.root(reader(), p.address(0, "address"));
  }

  private List<TreeNode> getProof(RpcParameters p) {
    p.expect(2);
    return trees.path(reader(), p.address(0, "address"), p.index(1, "leafIndex")).stream()
        .map(node -> new TreeNode(node.nodeIndex(), node.hash()))
        .toList();
  }

  private List<Address> getTracked(RpcParameters p) {
    p.expect(0);
    return tracking.shieldsOf(reader());
  }

  /** The protocol's client sends a root after the address, and its server expects none. */
  private boolean verify(RpcParameters p) {
    int count = p.expect(3, 4);
    return trees.verifies(
        reader(),
        p.address(0, "address"),
        count == 4 ? Optional.of(p.hash(1, "root")) : Optional.empty(),
        p.hash(count - 2, "leaf"),
        p.path(count - 1, "path"));
  }

  private boolean track(UUID organizationId, RpcParameters p) {
    p.expect(1);
    tracking.track(organizationId, p.address(0, "address"));
    return true;
  }

  private boolean untrack(UUID organizationId, RpcParameters p) {
    boolean prune = p.expect(1, 2) == 2 && p.flag(1, "prune");
    tracking.untrack(organizationId, p.address(0, "address"), prune);
    return true;
  }

  /** The protocol's client sends the proof whole, and its server expects it in three parts. */
  private Pushed verifyAndPush(UUID organizationId, RpcParameters p) {
    int count = p.expect(5, 7);
    // Checked but not used: the node holds no key of the caller's, and pays itself.
    p.address(0, "sender");
    List<BigInteger> proof =
        count == 5
            ? p.words(2, "proof")
            : Stream.of(p.words(2, "a"), p.words(3, "b"), p.words(4, "c"))
                .flatMap(List::stream)
                .toList();
    return new Pushed(
        pusher.push(
            organizationId,
            p.address(1, "address"),
            proof,
            p.words(count - 2, "publicInputs"),
            new BigInteger(p.hash(count - 1, "commitment").substring(2), 16)));
  }

  private JsonNode relay(String method, RpcParameters p) {
    if (!relay.allows(method)) {
      throw RpcError.Kind.METHOD_NOT_FOUND.because(
          "only the baseline_* methods and the eth_* methods that read are served");
    }
    JsonNode answer = relay.relay(method, p.values());
    if (answer.hasNonNull("error")) {
      throw new RpcError(answer.path("error"));
    }
    return answer.path("result");
  }

  private UUID reader() {
    return caller.organizationId();
  }

  private UUID writer() {
    caller.require(Role.OPERATOR);
    return caller.organizationId();
  }
}
