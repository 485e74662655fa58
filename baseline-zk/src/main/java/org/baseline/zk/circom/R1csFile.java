package org.baseline.zk.circom;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.LinearCombination;
import org.baseline.zk.r1cs.SparseMatrix;

/** A circuit as an .r1cs file. circom's outputs and public inputs are both public inputs here. */
public final class R1csFile {
  private static final Container CONTAINER = new Container("r1cs", 1);
  private static final int HEADER = 1;
  private static final int CONSTRAINTS = 2;
  private static final int LABELS = 3;
  private static final int CUSTOM_GATES = 4;

  private record Header(int wires, int publicInputs, int constraints) {}

  private R1csFile() {}

  public static ConstraintSystem read(byte[] file) {
    return CONTAINER.read(
        file,
        sections -> {
          if (sections.has(CUSTOM_GATES)) {
            throw new IllegalArgumentException("Groth16 cannot prove its custom gates");
          }
          Header header = sections.read(HEADER, R1csFile::readHeader);
          // The labels are of no use to us, but their number vouches for that of the wires.
          sections.read(LABELS, in -> in.bytes((long) header.wires * Long.BYTES));
          return sections.read(CONSTRAINTS, in -> readConstraints(in, header));
        });
  }

  public static byte[] write(ConstraintSystem system) {
    int outputs = 0;
    int privateInputs = system.wireCount() - 1 - system.publicInputCount();
    SectionWriter header =
        new SectionWriter()
            .field(Fr.MODULUS)
            .count(system.wireCount())
            .count(outputs)
            .count(system.publicInputCount())
            .count(privateInputs)
            .longCount(system.wireCount())
            .count(system.constraintCount());
    SectionWriter labels = new SectionWriter();
    for (int wire = 0; wire < system.wireCount(); wire++) {
      labels.longCount(wire);
    }
    return CONTAINER.write(List.of(header, writeConstraints(system), labels));
  }

  private static Header readHeader(SectionReader in) {
    in.requireField(Fr.MODULUS);
    int wires = in.count();
    long publicInputs = (long) in.count() + in.count();
    in.count(); // private inputs
    in.longCount(); // labels
    if (publicInputs >= wires) {
      throw new IllegalArgumentException("there are more public inputs than wires");
    }
    return new Header(wires, (int) publicInputs, in.count());
  }

  private static ConstraintSystem readConstraints(SectionReader in, Header header) {
    ConstraintSystem.Builder builder = ConstraintSystem.builder(header.publicInputs);
    for (int wire = 1 + header.publicInputs; wire < header.wires; wire++) {
      builder.newWire();
    }
    for (int row = 0; row < header.constraints; row++) {
      builder.constrain(readCombination(in), readCombination(in), readCombination(in));
    }
    return builder.build();
  }

  private static LinearCombination readCombination(SectionReader in) {
    Map<Integer, Fr> terms = new HashMap<>();
    for (int left = in.count(); left > 0; left--) {
      terms.merge(in.count(), in.scalar(), Fr::add);
    }
    return LinearCombination.of(terms);
  }

  private static SectionWriter writeConstraints(ConstraintSystem system) {
    SectionWriter out = new SectionWriter();
    int a = 0;
    int b = 0;
    int c = 0;
    for (int row = 0; row < system.constraintCount(); row++) {
      a = writeRow(out, system.a(), row, a);
      b = writeRow(out, system.b(), row, b);
      c = writeRow(out, system.c(), row, c);
    }
    return out;
  }

  /** A system's terms are in row order. Returns the first term of the next row. */
  private static int writeRow(SectionWriter out, SparseMatrix matrix, int row, int first) {
    int end = first;
    while (end < matrix.termCount() && matrix.row(end) == row) {
      end++;
    }
    out.count(end - first);
    for (int term = first; term < end; term++) {
      out.count(matrix.wire(term)).scalar(matrix.coefficient(term));
    }
    return end;
  }
}
