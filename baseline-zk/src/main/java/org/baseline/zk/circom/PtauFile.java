package org.baseline.zk.circom;

import org.baseline.zk.curve.BaseField;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.groth16.PowersOfTau;

/**
 * snarkjs's file of powers of tau. Its list of contributions and the Lagrange sections of a
 * "prepared" file are not read: nothing here relies on them.
 */
public final class PtauFile {
  private static final Container CONTAINER = new Container("ptau", 1);
  private static final int MAX_POWER = 28;

  private PtauFile() {}

  /** Checks every point. Whether they are powers is for {@link KeyAudit} to say. */
  public static PowersOfTau read(byte[] file) {
    return CONTAINER.read(
        file,
        sections -> {
          long size = 1L << sections.read(1, PtauFile::power);
          return new PowersOfTau(
              sections.read(2, in -> in.points(G1.GROUP, 2 * size - 1)),
              sections.read(3, in -> in.points(G2.GROUP, size)),
              sections.read(4, in -> in.points(G1.GROUP, size)),
              sections.read(5, in -> in.points(G1.GROUP, size)),
              sections.read(6, in -> in.point(G2.GROUP)));
        });
  }

  private static int power(SectionReader header) {
    header.requireField(BaseField.MODULUS);
    int power = header.count();
    // The power of the ceremony that the file was cut from.
    header.count();
    if (power > MAX_POWER) {
      throw new IllegalArgumentException("2^" + power + " powers are too many");
    }
    return power;
  }
}
