package org.baseline.zk.circom;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import org.baseline.zk.curve.BaseField;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.G2;
import org.baseline.zk.curve.Point;
import org.baseline.zk.field.Domain;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.Qap;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.SparseMatrix;
import org.baseline.zk.r1cs.Witness;

/**
 * A Groth16 .zkey file: a proving key with as much of its circuit as proving needs. The file's
 * record of contributions is not read, and is written empty.
 */
public record Zkey(ProvingKey key, Qap qap) {
  private static final Container CONTAINER = new Container("zkey", 1);
  private static final int PROTOCOL = 1;
  private static final int HEADER = 2;
  private static final int INPUTS = 3;
  private static final int COEFFICIENTS = 4;
  private static final int A = 5;
  private static final int B1 = 6;
  private static final int B2 = 7;
  private static final int PRIVATE_WIRES = 8;
  private static final int H = 9;

  private static final int GROTH16 = 1;
  private static final int LEFT = 0;
  private static final int RIGHT = 1;
  private static final int CIRCUIT_HASH_BYTES = 64;

  /** Coefficients are stored in Montgomery form twice over. */
  private static final Fr STORED_ONE = Fr.reduce(BigInteger.ONE.shiftLeft(512));

  private record Header(
      int wires,
      int publicInputs,
      int domainSize,
      Point<G1> alpha,
      Point<G1> beta1,
      Point<G2> beta2,
      Point<G2> gamma,
      Point<G1> delta1,
      Point<G2> delta2) {}

  public static Zkey of(ProvingKey key, ConstraintSystem system) {
    return new Zkey(key, Qap.of(system));
  }

  /** Checks every point and coefficient. */
  public static Zkey fromBytes(byte[] file) {
    return CONTAINER.read(
        file,
        sections -> {
          if (sections.read(PROTOCOL, SectionReader::count) != GROTH16) {
            throw new IllegalArgumentException("its protocol is not Groth16");
          }
          ProvingKey key = readKey(sections, sections.read(HEADER, Zkey::readHeader));
          return new Zkey(key, sections.read(COEFFICIENTS, in -> readQap(in, key)));
        });
  }

  /** See {@link ProvingKey#tabulated}. */
  public Zkey tabulated() {
    return new Zkey(key.tabulated(), qap);
  }

  public Proof prove(Witness witness, SecureRandom random) {
    return key.prove(qap, witness, random);
  }

  public byte[] toBytes() {
    return CONTAINER.write(
        List.of(
            new SectionWriter().count(GROTH16),
            writeHeader(),
            new SectionWriter().points(key.verifyingKey().inputs()),
            writeQap(),
            new SectionWriter().points(key.a()),
            new SectionWriter().points(key.b1()),
            new SectionWriter().points(key.b2()),
            new SectionWriter().points(key.privateWires()),
            new SectionWriter().points(key.h()),
            new SectionWriter().bytes(new byte[CIRCUIT_HASH_BYTES]).count(0)));
  }

  private static Header readHeader(SectionReader in) {
    in.requireField(BaseField.MODULUS);
    in.requireField(Fr.MODULUS);
    return new Header(
        in.count(),
        in.count(),
        in.count(),
        in.point(G1.GROUP),
        in.point(G1.GROUP),
        in.point(G2.GROUP),
        in.point(G2.GROUP),
        in.point(G1.GROUP),
        in.point(G2.GROUP));
  }

  private SectionWriter writeHeader() {
    VerifyingKey verifyingKey = key.verifyingKey();
    return new SectionWriter()
        .field(BaseField.MODULUS)
        .field(Fr.MODULUS)
        .count(qap.wireCount())
        .count(verifyingKey.publicInputCount())
        .count(qap.domain().size())
        .point(G1.GROUP, verifyingKey.alpha())
        .point(G1.GROUP, key.beta1())
        .point(G2.GROUP, verifyingKey.beta())
        .point(G2.GROUP, verifyingKey.gamma())
        .point(G1.GROUP, key.delta1())
        .point(G2.GROUP, verifyingKey.delta());
  }

  private static ProvingKey readKey(Container.Sections sections, Header header) {
    long publicWires = header.publicInputs + 1L;
    return new ProvingKey(
        new VerifyingKey(
            header.alpha,
            header.beta2,
            header.gamma,
            header.delta2,
            sections.read(INPUTS, in -> in.points(G1.GROUP, publicWires))),
        header.beta1,
        header.delta1,
        sections.read(A, in -> in.points(G1.GROUP, header.wires)),
        sections.read(B1, in -> in.points(G1.GROUP, header.wires)),
        sections.read(B2, in -> in.points(G2.GROUP, header.wires)),
        sections.read(PRIVATE_WIRES, in -> in.points(G1.GROUP, header.wires - publicWires)),
        sections.read(H, in -> in.points(G1.GROUP, header.domainSize)));
  }

  private static Qap readQap(SectionReader in, ProvingKey key) {
    Fr unscale = STORED_ONE.inverse();
    SparseMatrix.Builder left = SparseMatrix.builder();
    SparseMatrix.Builder right = SparseMatrix.builder();
    for (int terms = in.count(); terms > 0; terms--) {
      SparseMatrix.Builder matrix =
          switch (in.count()) {
            case LEFT -> left;
            case RIGHT -> right;
            default -> throw new IllegalArgumentException("a coefficient is of neither factor");
          };
      matrix.add(in.count(), in.count(), in.scalar().multiply(unscale));
    }
    return Qap.of(key.a().size(), Domain.covering(key.h().size()), left.build(), right.build());
  }

  private SectionWriter writeQap() {
    SectionWriter out = new SectionWriter().count(qap.termCount());
    qap.left().forEach(matrix -> writeTerms(out, LEFT, matrix));
    writeTerms(out, RIGHT, qap.right());
    return out;
  }

  private static void writeTerms(SectionWriter out, int factor, SparseMatrix matrix) {
    for (int term = 0; term < matrix.termCount(); term++) {
      out.count(factor).count(matrix.row(term)).count(matrix.wire(term));
      out.scalar(matrix.coefficient(term).multiply(STORED_ONE));
    }
  }
}
