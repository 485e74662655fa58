package org.baseline.privacy.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.baseline.messaging.Artifacts;
import org.baseline.messaging.Bodies;
import org.baseline.messaging.Completeness;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.registry.Workgroup;
import org.baseline.zk.groth16.OnDemand;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * Keys that are too large to have in the heap, or in one transaction. Each is kept as parts that
 * fit in a message, and is named for the hash of their index, so every part can be checked by
 * itself. A malformed name or index is an IllegalArgumentException.
 */
@ApplicationScoped
public class KeyFiles {
  /** Parses so many bytes of a stream. */
  public interface Parser<T> {
    T parse(InputStream stream, long length);
  }

  /** Hands over its bytes in pieces. */
  public interface Source {
    void writeTo(Consumer<byte[]> out);
  }

  private record Index(int v, long length, List<String> parts) {}

  /** Leaves room for base64 within an envelope. */
  static final int PART_BYTES = 192 * 1024;

  private static final String IN_PARTS = "parts:";
  private static final int FORMAT = 1;
  private static final long MOST_BYTES = 256L * 1024 * 1024;

  @Inject StoredKeyParts parts;
  @Inject Artifacts artifacts;
  @Inject Bodies bodies;

  /** Any other name is the hash of an artifact, as in format 1. */
  public static boolean isInParts(String name) {
    return name.startsWith(IN_PARTS);
  }

  /**
   * Returns its name. Called outside a transaction, it commits each part by itself.
   *
   * @param asker the member towards whose quota it counts, if any
   */
  public String store(Workgroup workgroup, @Nullable Address asker, Source source) {
    var hashes = new ArrayList<String>();
    var part = ByteBuffer.allocate(PART_BYTES);
    source.writeTo(
        bytes -> {
          int done = 0;
          while (done < bytes.length) {
            if (!part.hasRemaining()) {
              hashes.add(add(workgroup, asker, part.array().clone()));
              part.clear();
            }
            int count = Math.min(part.remaining(), bytes.length - done);
            part.put(bytes, done, count);
            done += count;
          }
        });
    long length = (long) hashes.size() * PART_BYTES + part.position();
    hashes.add(add(workgroup, asker, Arrays.copyOf(part.array(), part.position())));
    return IN_PARTS
        + add(workgroup, asker, Json.MAPPER.writeValueAsBytes(new Index(FORMAT, length, hashes)));
  }

  /** Reads a key of either kind, which the organization has made or has seen arrive. */
  public <T> T read(UUID organizationId, String name, Parser<T> parser) {
    if (!isInParts(name)) {
      byte[] whole = artifacts.read(organizationId, name).orElseThrow(() -> lost(name));
      return parser.parse(new ByteArrayInputStream(whole), whole.length);
    }
    Index index = index(name);
    var streams =
        new OnDemand<InputStream>(
            index.parts().size(),
            place -> new ByteArrayInputStream(part(index.parts().get(place))));
    return parser.parse(new SequenceInputStream(Collections.enumeration(streams)), index.length());
  }

  /** In bytes, of a key that is in parts. */
  public long length(String name) {
    return index(name).length();
  }

  /** Keys that are in service no longer count towards the quota of the member who sent them. */
  public void discharge(Workgroup workgroup, List<String> names) {
    for (String name : names) {
      parts.discharge(
          scopeOf(workgroup),
          Stream.concat(Stream.of(hashOf(name)), index(name).parts().stream()).toList());
    }
  }

  /**
   * What is kept for one workgroup must not show in another, where a member could ask for it, or
   * offer it, to find out who has it. A founder chooses its workgroup's id, so that is not enough.
   */
  static UUID scopeOf(Workgroup workgroup) {
    return Sha256.uuid(workgroup.id(), "keys under " + workgroup.founder());
  }

  /** The hashes to ask for next, of which there are none once the key is here. */
  List<String> missing(Workgroup workgroup, String name) {
    List<String> index = parts.missing(scopeOf(workgroup), List.of(hashOf(name)));
    return index.isEmpty() ? parts.missing(scopeOf(workgroup), index(name).parts()) : index;
  }

  Optional<byte[]> findPart(Workgroup workgroup, String hash) {
    return parts.missing(scopeOf(workgroup), List.of(hash)).isEmpty()
        ? Optional.of(part(hash))
        : Optional.empty();
  }

  String add(Workgroup workgroup, @Nullable Address asker, byte[] content) {
    String hash = Sha256.hex(content);
    parts.add(
        scopeOf(workgroup),
        hash,
        workgroup.organizationId(),
        asker,
        bodies.seal(Bodies.Kind.ARTIFACT, content));
    return hash;
  }

  private byte[] part(String hash) {
    return bodies.open(Bodies.Kind.ARTIFACT, parts.find(hash).orElseThrow(() -> lost(hash)));
  }

  private Index index(String name) {
    Index index;
    try {
      index = Json.MAPPER.readValue(part(hashOf(name)), Index.class);
      Completeness.check("index", index);
    } catch (JacksonException | Refusal e) {
      throw new IllegalArgumentException("the index of a key is malformed", e);
    }
    if (index.v() != FORMAT) {
      throw new IllegalArgumentException("this node cannot read an index of format " + index.v());
    }
    if (index.length() < 0
        || index.length() > MOST_BYTES
        || index.parts().size() != Math.max(1, Math.ceilDiv(index.length(), PART_BYTES))
        || !index.parts().stream().allMatch(KeyFiles::isHash)) {
      throw new IllegalArgumentException("the index of a key is out of bounds");
    }
    return index;
  }

  private static String hashOf(String name) {
    if (!isInParts(name) || !isHash(name.substring(IN_PARTS.length()))) {
      throw new IllegalArgumentException("the name of a key is malformed");
    }
    return name.substring(IN_PARTS.length());
  }

  static boolean isHash(String text) {
    return text.length() == 64 && text.chars().allMatch(HexFormat::isHexDigit);
  }

  private static IllegalStateException lost(String hash) {
    return new IllegalStateException("lost artifact " + hash);
  }
}
