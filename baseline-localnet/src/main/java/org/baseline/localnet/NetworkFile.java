package org.baseline.localnet;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code network.json} holds: all that a client needs to use a local network.
 *
 * @param workgroupId absent only while the first {@code up} is unfinished
 * @param nodes the workgroup's founder first
 */
public record NetworkFile(
    String chainRpc, String natsUrl, @Nullable String workgroupId, List<Member> nodes) {

  public Optional<Member> member(String name) {
    return nodes.stream().filter(member -> member.name().equals(name)).findFirst();
  }
}
