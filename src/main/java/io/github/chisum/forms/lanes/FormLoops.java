package io.github.chisum.forms.lanes;

import io.github.chisum.Internal;
import java.util.Arrays;

/**
 * The hot loops on forms, each one pass over the first size lanes. One form's gcd is a chain of
 * divisions that wait for each other; a pass keeps many chains going. This is the scalar twin of
 * the vector version, which overrides the passes.
 *
 * <p>A square is Shanks's NUDUPL. With g = gcd(a, b) ≡ u·b mod a, A = a/g and r ≡ −c·u mod A, the
 * square takes the value R² + y·M at R = A·x + r·y, where M = (b·R + c·g·y)/A is whole. Euclid's
 * steps on (A, r) keep the determinant 1, and give a basis on which it is nearly reduced.
 *
 * <p><b>The doubles are exact for N ≤ 12·2^44</b>, as every value is an integer below 2^51:
 *
 * <ul>
 *   <li>A reduced form has |b| ≤ a ≤ 2^23 and ac ≤ N/3 ≤ 2^46.
 *   <li>A quotient s/t of such integers is off by less than 1/(4|t|), and is at least 1/(2|t|) from
 *       any half that it does not equal. So it rounds to a nearest integer, and is exact if whole.
 *   <li>Euclid's steps on (m, …) halve the remainder while its cofactor grows, and keep the
 *       determinant ±m. So a cofactor is at most 2m: |c·u| ≤ 2^47, |R| ≤ A and |y| ≤ 2A.
 *   <li>Then |b·R| ≤ 2^46, |c·g·y| ≤ 2^47 and |y·M| ≤ 3·2^47, and the square's coefficients are at
 *       most 14·2^46.
 *   <li>A step of reduction lowers a or c by an amount that is less than itself, and lowers |b|.
 * </ul>
 */
@Internal
public class FormLoops {
  /** Squares forms that have |b| ≤ a ≤ c, and leaves them so. */
  public final void square(Lanes lanes, int size) {
    System.arraycopy(lanes.a, 0, lanes.x, 0, Lanes.SIZE);
    System.arraycopy(lanes.b, 0, lanes.y, 0, Lanes.SIZE);
    euclid(lanes, lanes.zero, size);
    findRoot(lanes, size);
    euclid(lanes, lanes.limit, size);
    changeBasis(lanes, size);
    reduce(lanes, size);
  }

  /** Brings forms to |b| ≤ a ≤ c. On the edge of that domain, b may have either sign. */
  public final void reduce(Lanes lanes, int size) {
    while (shear(lanes, size)) {
      // Until no lane has a step left.
    }
  }

  private void euclid(Lanes lanes, double[] limit, int size) {
    Arrays.fill(lanes.u, 0);
    Arrays.fill(lanes.v, 1);
    while (divide(lanes, limit, size)) {
      // Until every lane has a remainder within its limit.
    }
  }

  /**
   * Takes x mod y and then y mod x, each unless the divisor is within the limit, and tells whether
   * any lane has more to do. A lane that has stopped gets quotients of 0.
   */
  protected boolean divide(Lanes lanes, double[] limit, int size) {
    boolean more = false;
    for (int i = 0; i < size; i++) {
      double x = lanes.x[i];
      double y = lanes.y[i];
      if (Math.abs(y) > limit[i]) {
        double q = Math.rint(x / y);
        x -= q * y;
        lanes.x[i] = x;
        lanes.u[i] -= q * lanes.v[i];
        if (Math.abs(x) > limit[i]) {
          q = Math.rint(y / x);
          lanes.y[i] -= q * x;
          lanes.v[i] -= q * lanes.u[i];
          more = true;
        }
      }
    }
    return more;
  }

  /** From the gcd's rows, sets x and the quotient to A, y to r, and c to c·g. */
  protected void findRoot(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      double signed = lanes.x[i] + lanes.y[i];
      double g = Math.abs(signed);
      double product = lanes.c[i] * (lanes.x[i] == 0 ? lanes.v[i] : lanes.u[i]) * (-signed / g);
      double modulus = lanes.a[i] / g;
      lanes.quotient[i] = modulus;
      lanes.x[i] = modulus;
      lanes.y[i] = product - Math.rint(product / modulus) * modulus;
      lanes.c[i] *= g;
    }
  }

  /** Writes the square on the basis that Euclid's two rows give. */
  protected void changeBasis(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      double x = lanes.x[i];
      double y = lanes.y[i];
      double first = (lanes.b[i] * x + lanes.c[i] * lanes.u[i]) / lanes.quotient[i];
      double second = (lanes.b[i] * y + lanes.c[i] * lanes.v[i]) / lanes.quotient[i];
      lanes.a[i] = x * x + lanes.u[i] * first;
      lanes.b[i] = 2 * x * y + lanes.u[i] * second + lanes.v[i] * first;
      lanes.c[i] = y * y + lanes.v[i] * second;
    }
  }

  /** Takes b mod 2a, swaps a and c if c is now less, and tells whether any lane has |b| above a. */
  protected boolean shear(Lanes lanes, int size) {
    boolean more = false;
    for (int i = 0; i < size; i++) {
      double a = lanes.a[i];
      double q = Math.rint(lanes.b[i] / (2 * a));
      double half = lanes.b[i] - q * a;
      double b = half - q * a;
      double c = lanes.c[i] - q * half;
      lanes.a[i] = c < a ? c : a;
      lanes.b[i] = c < a ? -b : b;
      lanes.c[i] = c < a ? a : c;
      more |= Math.abs(b) > c;
    }
    return more;
  }
}
