package org.baseline.messaging.envelope;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A part of something that is too large for one envelope. Each part is signed, so none is stored
 * before its sender is known.
 *
 * @param hash the SHA-256 of the whole
 * @param message what the whole is, or null if it is an artifact
 */
@MessageType(opcode = Opcode.SYNC, name = "chunk")
public record Chunk(
    UUID transfer, String hash, @Nullable MessageName message, int position, int count, byte[] data)
    implements Message {
  /** Leaves room for base64 within {@link Envelope#MAX_BODY_BYTES}. */
  static final int BYTES = 192 * 1024;

  static final int MAX_MESSAGE_BYTES = 12 * 1024 * 1024;
  static final int MAX_ARTIFACT_BYTES = 192 * 1024 * 1024;

  /** Joining makes sealed and open copies, and the node needs the rest of its heap. */
  private static final int HEAP_PER_BYTE = 5;

  public Chunk {
    Objects.requireNonNull(transfer);
    Objects.requireNonNull(hash);
    if (position < 0
        || position >= count
        || count > limit(message) / BYTES
        || data.length > BYTES) {
      throw new IllegalArgumentException("the chunk is out of bounds");
    }
  }

  public static Stream<Chunk> split(byte[] whole, @Nullable MessageName message) {
    if (whole.length > limit(message)) {
      throw new Refusal(
          ErrorCode.TOO_LARGE,
          "cannot send " + whole.length + " bytes at once; the limit is " + limit(message));
    }
    UUID transfer = UUID.randomUUID();
    String hash = Sha256.hex(whole);
    int count = Math.max(1, Math.ceilDiv(whole.length, BYTES));
    return IntStream.range(0, count)
        .mapToObj(i -> new Chunk(transfer, hash, message, i, count, slice(whole, i)));
  }

  public void requireRoomToJoin(long heapBytes) {
    long needed = (long) count * BYTES * HEAP_PER_BYTE;
    if (needed > heapBytes) {
      throw new Refusal(
          ErrorCode.TOO_LARGE,
          "a transfer of %s chunks needs a heap of %s MiB".formatted(count, needed >> 20));
    }
  }

  /** The whole that this chunk belongs to, if these parts make it. */
  public Optional<byte[]> join(List<byte[]> parts) {
    var whole = ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(whole::put);
    return Optional.of(whole.array()).filter(bytes -> Sha256.hex(bytes).equals(hash));
  }

  private static byte[] slice(byte[] whole, int position) {
    return Arrays.copyOfRange(
        whole, position * BYTES, Math.min(whole.length, (position + 1) * BYTES));
  }

  private static int limit(@Nullable MessageName message) {
    return message == null ? MAX_ARTIFACT_BYTES : MAX_MESSAGE_BYTES;
  }
}
