package org.baseline.zk.circom;

import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.r1cs.Witness;

/** A witness as a .wtns file. */
public final class WtnsFile {
  private static final Container CONTAINER = new Container("wtns", 2);
  private static final int HEADER = 1;
  private static final int VALUES = 2;

  private WtnsFile() {}

  /** The file does not say how many of its wires are public; the circuit or its key does. */
  public static Witness read(byte[] file, int publicInputCount) {
    return CONTAINER.read(
        file,
        sections -> {
          int wires = sections.read(HEADER, WtnsFile::readWireCount);
          FrVector values = sections.read(VALUES, in -> in.scalars(wires));
          return Witness.of(values, publicInputCount);
        });
  }

  public static byte[] write(Witness witness) {
    return CONTAINER.write(
        List.of(
            new SectionWriter().field(Fr.MODULUS).count(witness.wireCount()),
            new SectionWriter().bytes(witness.wires().toLittleEndian())));
  }

  private static int readWireCount(SectionReader in) {
    in.requireField(Fr.MODULUS);
    return in.count();
  }
}
