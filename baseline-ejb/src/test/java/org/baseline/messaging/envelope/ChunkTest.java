package org.baseline.messaging.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.baseline.messaging.Opcode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChunkTest {
  private static final MessageName PROPOSAL = new MessageName(Opcode.BLINE, "proposal");

  private static byte[] content(int length) {
    var bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  private static List<byte[]> dataOf(List<Chunk> chunks) {
    return chunks.stream().map(Chunk::data).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, Chunk.BYTES, Chunk.BYTES + 1, 3_000_000})
  void chunksFitTheirEnvelopesAndMakeTheWholeAgain(int length) {
    byte[] whole = content(length);

    List<byte[]> bodies = Chunk.split(whole, PROPOSAL).map(Json.MAPPER::writeValueAsBytes).toList();
    List<Chunk> arrived =
        bodies.stream().map(body -> Json.MAPPER.readValue(body, Chunk.class)).toList();

    assertThat(bodies).allMatch(body -> body.length <= Envelope.MAX_BODY_BYTES);
    assertThat(arrived)
        .allMatch(chunk -> chunk.count() == arrived.size() && PROPOSAL.equals(chunk.message()));
    assertThat(arrived.getFirst().join(dataOf(arrived))).contains(whole);
  }

  @Test
  void alteredOrMisplacedChunksMakeNothing() {
    List<Chunk> chunks = Chunk.split(content(2 * Chunk.BYTES), null).toList();

    assertThat(chunks.getFirst().join(dataOf(chunks.reversed()))).isEmpty();
    chunks.getLast().data()[7] ^= 1;
    assertThat(chunks.getFirst().join(dataOf(chunks))).isEmpty();
  }

  @Test
  void messagePastTheLimitIsRefusedToItsSender() {
    assertThat(Chunk.split(new byte[Chunk.MAX_MESSAGE_BYTES], PROPOSAL)).hasSize(64);
    assertThatThrownBy(() -> Chunk.split(new byte[Chunk.MAX_MESSAGE_BYTES + 1], PROPOSAL))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("the limit is " + Chunk.MAX_MESSAGE_BYTES);
  }

  @Test
  void largestArtifactIsJoinedOnTheUsualHeapAndRefusedOnASmallOne() {
    int count = Chunk.MAX_ARTIFACT_BYTES / Chunk.BYTES;
    var last = new Chunk(UUID.randomUUID(), "hash", null, count - 1, count, new byte[1]);

    // The serial collector keeps a survivor space of -Xmx1g to itself.
    last.requireRoomToJoin(989L << 20);
    assertThatThrownBy(() -> last.requireRoomToJoin(384L << 20))
        .hasMessageContaining("needs a heap of 960 MiB");
  }

  @ParameterizedTest
  @CsvSource({"-1, 2, 1", "2, 2, 1", "0, 65, 1", "0, 1, 196609"})
  void chunkThatClaimsMoreThanTheLimitsCannotExist(int position, int count, int length) {
    assertThatThrownBy(
            () -> new Chunk(UUID.randomUUID(), "hash", PROPOSAL, position, count, new byte[length]))
        .hasMessage("the chunk is out of bounds");
  }
}
