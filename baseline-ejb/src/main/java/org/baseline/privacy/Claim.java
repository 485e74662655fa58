package org.baseline.privacy;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;

/** A proof with the public inputs for which it holds. This is all that a note contains. */
record Claim(Proof proof, List<Fr> publicInputs) {
  private static final int VERSION = 1;

  private record Content(int version, Proof proof, List<Fr> publicInputs) {}

  static Claim fromNote(byte[] note) {
    if (Json.MAPPER.readTree(note).path("version").asInt(0) != VERSION) {
      throw new IllegalStateException("a note is in a format that this version does not know");
    }
    Content content = Json.MAPPER.readValue(note, Content.class);
    return new Claim(content.proof, content.publicInputs);
  }

  byte[] toNote() {
    return Json.MAPPER.writeValueAsBytes(new Content(VERSION, proof, publicInputs));
  }

  /** It leaves the proof out, since anyone can turn a proof into another of the same statement. */
  byte[] nullifierKey(UUID proverId) {
    ByteBuffer statement = ByteBuffer.allocate(2 * Long.BYTES + Fr.BYTES * publicInputs.size());
    statement
        .putLong(proverId.getMostSignificantBits())
        .putLong(proverId.getLeastSignificantBits());
    publicInputs.forEach(input -> statement.put(input.toBytes()));
    return Sha256.of(statement.array());
  }
}
