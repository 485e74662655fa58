package org.baseline.zk.curve;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/** A polynomial whose coefficients are points, of which there are a power of two. */
public record PointPolynomial<G>(Points<G> coefficients) {
  /**
   * The values at shift, shift * root, shift * root^2 and so on, each times {@code scale}, by the
   * FFT. The root's order must be the number of coefficients.
   *
   * <p>Multiplying a point is all of the cost, so shift and scale ride on the twiddle factors.
   */
  public Points<G> evaluate(Fr shift, Fr root, Fr scale) {
    int size = coefficients.size();
    Curve curve = coefficients.group.curve;
    var row = new JacobianRow<>(coefficients.group, size);
    int unusedBits = Integer.numberOfLeadingZeros(size) + 1;
    JacobianRow.inParallel(
        size,
        (arena, index) -> {
          MemorySegment point = row.at(Integer.reverse(index) >>> unusedBits);
          point.copyFrom(curve.toJacobian(arena, coefficients.affine(index)));
          if (index == 0) {
            curve.multiplyByPublic(arena, point, scale);
          }
        });
    for (int half = 1; half < size; half *= 2) {
      BigInteger stride = BigInteger.valueOf(size / (2 * half));
      butterflies(row, FrVector.geometric(shift.pow(stride), root.pow(stride), half), scale);
    }
    return row.toPoints();
  }

  /** The first block's lower half is scaled already, and its upper half becomes so here. */
  private void butterflies(JacobianRow<G> row, FrVector twiddles, Fr scale) {
    Curve curve = coefficients.group.curve;
    int half = twiddles.size();
    JacobianRow.inParallel(
        coefficients.size() / 2,
        (arena, index) -> {
          int k = index % half;
          int lower = 2 * (index - k) + k;
          MemorySegment even = row.at(lower);
          MemorySegment odd = row.at(lower + half);
          MemorySegment product = curve.infinity(arena).copyFrom(odd);
          Fr twiddle = twiddles.get(k);
          curve.multiplyByPublic(arena, product, index < half ? twiddle.multiply(scale) : twiddle);
          curve.negate(odd.copyFrom(product));
          curve.add(odd, odd, even);
          curve.add(even, even, product);
        });
  }
}
