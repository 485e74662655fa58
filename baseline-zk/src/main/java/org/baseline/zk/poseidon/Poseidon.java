package org.baseline.zk.poseidon;

import java.util.List;
import org.baseline.zk.field.Fr;

/**
 * The reference permutations over the BLS12-381 scalar field from Grassi, Khovratovich, Rechberger,
 * Roy and Schofnegger, "Poseidon: A New Hash Function for Zero-Knowledge Proof Systems" (2021).
 *
 * <p>A round adds its constants, raises to the fifth power (every element in a full round, the
 * first in a partial one) and multiplies by the MDS matrix.
 */
public final class Poseidon {
  public static final Poseidon X5_255_3 = new Poseidon(3, 57);
  public static final Poseidon X5_255_5 = new Poseidon(5, 60);

  private static final int FULL_ROUNDS = 8;

  private final int width;
  private final int partialRounds;
  private final Fr[][] roundConstants;
  private final Fr[][] mds;

  private Poseidon(int width, int partialRounds) {
    this.width = width;
    this.partialRounds = partialRounds;
    Grain grain = new Grain(Fr.MODULUS, width, FULL_ROUNDS, partialRounds);
    roundConstants = new Fr[FULL_ROUNDS + partialRounds][width];
    for (Fr[] round : roundConstants) {
      for (int i = 0; i < width; i++) {
        round[i] = Fr.of(grain.nextByRejection());
      }
    }
    mds = cauchyMatrix(grain, width);
  }

  public int width() {
    return width;
  }

  public int rounds() {
    return roundConstants.length;
  }

  /** Half of the full rounds come first, and half last. */
  public boolean isFullRound(int round) {
    return round < FULL_ROUNDS / 2 || round >= FULL_ROUNDS / 2 + partialRounds;
  }

  public Fr roundConstant(int round, int element) {
    return roundConstants[round][element];
  }

  /** The new element {@code row} is the sum of {@code mds(row, column) * old[column]}. */
  public Fr mds(int row, int column) {
    return mds[row][column];
  }

  public List<Fr> permute(List<Fr> input) {
    if (input.size() != width) {
      throw new IllegalArgumentException("the state has " + width + " elements");
    }
    Fr[] state = input.toArray(Fr[]::new);
    for (int round = 0; round < rounds(); round++) {
      for (int i = 0; i < width; i++) {
        Fr element = state[i].add(roundConstants[round][i]);
        state[i] = i == 0 || isFullRound(round) ? fifthPower(element) : element;
      }
      state = mix(state);
    }
    return List.of(state);
  }

  private Fr[] mix(Fr[] state) {
    Fr[] mixed = new Fr[width];
    for (int row = 0; row < width; row++) {
      Fr sum = Fr.ZERO;
      for (int column = 0; column < width; column++) {
        sum = sum.add(mds[row][column].multiply(state[column]));
      }
      mixed[row] = sum;
    }
    return mixed;
  }

  private static Fr fifthPower(Fr x) {
    Fr square = x.multiply(x);
    return square.multiply(square).multiply(x);
  }

  /** For both instances the paper's generator accepts the first matrix that it draws. */
  private static Fr[][] cauchyMatrix(Grain grain, int width) {
    Fr[] points = new Fr[2 * width];
    for (int i = 0; i < points.length; i++) {
      points[i] = Fr.of(grain.nextByReduction());
    }
    Fr[][] matrix = new Fr[width][width];
    for (int row = 0; row < width; row++) {
      for (int column = 0; column < width; column++) {
        matrix[row][column] = points[row].add(points[width + column]).inverse();
      }
    }
    return matrix;
  }
}
