package org.baseline.zk.groth16;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Point;

/**
 * A Groth16 proof. In JSON it is its hex. Anyone can turn a proof into another of the same
 * statement, so its bytes must never serve as an identity.
 */
public record Proof(Point<G1> a, Point<G2> b, Point<G1> c) {
  private static final int EVM_WORD_BYTES = 32;

  public Proof {
    if (a.isInfinity() || b.isInfinity() || c.isInfinity()) {
      throw new IllegalArgumentException("a point of the proof is at infinity");
    }
  }

  public static Proof fromBytes(byte[] bytes) {
    return Format.PROOF.read(
        bytes, in -> new Proof(in.point(G1.GROUP), in.point(G2.GROUP), in.point(G1.GROUP)));
  }

  /** With or without 0x. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Proof fromHex(String hex) {
    String digits = hex.startsWith("0x") ? hex.substring(2) : hex;
    if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException("bad proof: it is not hex");
    }
    return fromBytes(HexFormat.of().parseHex(digits));
  }

  public byte[] toBytes() {
    return Format.PROOF.writer().point(a).point(b).point(c).toBytes();
  }

  @JsonValue
  public String toHex() {
    return "0x" + HexFormat.of().formatHex(toBytes());
  }

  /** A, B and C in the encoding of EIP-2537, as 16 words. */
  public List<BigInteger> evmWords() {
    List<BigInteger> words = new ArrayList<>();
    for (byte[] point : List.of(a.toEvmBytes(), b.toEvmBytes(), c.toEvmBytes())) {
      for (int at = 0; at < point.length; at += EVM_WORD_BYTES) {
        words.add(new BigInteger(1, point, at, EVM_WORD_BYTES));
      }
    }
    return List.copyOf(words);
  }
}
