package org.baseline.zk.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.poseidon.Poseidon;

/** The hashes as the docs describe them, with none of the circuits' code. */
public final class DocumentedHashes {
  private DocumentedHashes() {}

  /** Of canonical JSON, with ' for ". */
  public static Fr sha(String json) {
    byte[] bytes = json.replace('\'', '"').getBytes(UTF_8);
    try {
      return Fr.of(
          new BigInteger(1, MessageDigest.getInstance("SHA-256").digest(bytes)).shiftRight(2));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  public static Fr sponge(String domain, Fr... elements) {
    List<Fr> padded = new ArrayList<>(List.of(elements));
    padded.addAll(Collections.nCopies(3, Fr.ZERO));
    Fr capacity = Fr.of(new BigInteger(1, domain.getBytes(UTF_8)));
    for (int i = 0; i < elements.length; i += 4) {
      List<Fr> state = new ArrayList<>(padded.subList(i, i + 4));
      state.addFirst(capacity);
      capacity = Poseidon.X5_255_5.permute(state).getFirst();
    }
    return capacity;
  }
}
