package org.baseline.vault;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.poseidon.Grain;

/**
 * The Poseidon hash of five elements of BN254's scalar field that iden3's signatures use: width 6,
 * x⁵, 8 full and 60 partial rounds (Grassi and others, "Poseidon", USENIX Security 2021).
 */
final class Bn254Poseidon {
  private static final BigInteger P = BabyJubjub.P;
  private static final BigInteger EXPONENT = BigInteger.valueOf(5);
  private static final int WIDTH = 6;
  private static final int FULL_ROUNDS = 8;
  private static final int PARTIAL_ROUNDS = 60;
  private static final int ROUNDS = FULL_ROUNDS + PARTIAL_ROUNDS;

  private static final List<BigInteger> CONSTANTS;
  private static final List<BigInteger> CAUCHY_MATRIX;

  static {
    var grain = new Grain(P, WIDTH, FULL_ROUNDS, PARTIAL_ROUNDS);
    CONSTANTS = Stream.generate(grain::nextByRejection).limit((long) ROUNDS * WIDTH).toList();
    List<BigInteger> xs = Stream.generate(grain::nextByReduction).limit(WIDTH).toList();
    List<BigInteger> ys = Stream.generate(grain::nextByReduction).limit(WIDTH).toList();
    CAUCHY_MATRIX = xs.stream().flatMap(x -> ys.stream().map(y -> x.add(y).modInverse(P))).toList();
  }

  private Bn254Poseidon() {}

  static BigInteger hash(BigInteger a, BigInteger b, BigInteger c, BigInteger d, BigInteger e) {
    BigInteger[] state = {BigInteger.ZERO, a, b, c, d, e};
    for (int round = 0; round < ROUNDS; round++) {
      boolean full = round < FULL_ROUNDS / 2 || round >= ROUNDS - FULL_ROUNDS / 2;
      for (int i = 0; i < WIDTH; i++) {
        BigInteger sum = state[i].add(CONSTANTS.get(round * WIDTH + i));
        state[i] = full || i == 0 ? sum.modPow(EXPONENT, P) : sum;
      }
      state = mix(state);
    }
    return state[0];
  }

  private static BigInteger[] mix(BigInteger[] state) {
    var mixed = new BigInteger[WIDTH];
    for (int row = 0; row < WIDTH; row++) {
      BigInteger sum = BigInteger.ZERO;
      for (int column = 0; column < WIDTH; column++) {
        sum = sum.add(CAUCHY_MATRIX.get(row * WIDTH + column).multiply(state[column]));
      }
      mixed[row] = sum.mod(P);
    }
    return mixed;
  }
}
