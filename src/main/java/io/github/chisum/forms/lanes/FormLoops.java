package io.github.chisum.forms.lanes;

import java.util.Arrays;

/**
 * The hot loops on forms, each one pass over the first size lanes. One form's gcd is a chain of
 * divisions that wait for each other; a pass keeps many chains going. This is the scalar version of
 * the vector version, which overrides the passes.
 *
 * <p>A square is Shanks's NUDUPL. With g = gcd(a, b) ≡ u·b mod a, A = a/g and r ≡ −c·u mod A, the
 * square takes the value R² + y·M at R = A·x + r·y, where M = (b·R + c·g·y)/A is whole. Euclid's
 * steps on (A, r) keep the determinant 1, and give a basis on which it is nearly reduced.
 *
 * <p><b>All is exact for N below 12·2^44</b>, as every float is an integer below 2^24, and every
 * double one below 2^51:
 *
 * <ul>
 *   <li>A reduced form has |b| ≤ a &lt; 2^23 and ac ≤ N/3 &lt; 2^46.
 *   <li>A quotient s/t is at least 1/(2|t|) from any half that it does not equal. In floats with
 *       |s| &lt; 2^23, and in doubles, it is off by less. So it rounds to a nearest integer, and is
 *       exact if whole.
 *   <li>Euclid's steps on (m, …) keep x·v − y·u = ±m, and divide only by |y| ≥ 2. The new x is at
 *       most |y|/2, so the new u is at most m/2 + |v|/2. So remainders and cofactors stay within m
 *       &lt; 2^23, and a product that is taken from one of them within 2m.
 *   <li>Then |c·u|, |b·R| and |c·g·y| are below 2^46, |y·M| is below 2^47, and the square's
 *       coefficients are below 6·2^46.
 *   <li>A step of reduction lowers a or c by an amount that is less than itself, and lowers |b|.
 * </ul>
 *
 * <p>A product of (a, b, c) and (a', b', c') with a ≤ a' is NUCOMP. With s = (b + b')/2, t = (b' −
 * b)/2, g = gcd(a, a', s), A = a/g and the r of {@code Form.times}, it takes the value R·M + y·M'
 * at R = A·x + r·y, where M = (a'·R/g + t·y)/A and M' = (s·R + g·c'·y)/A are whole. It is exact
 * too: |R| and |y| are at most A, and g·c'·A ≤ a'c', so each product is below 2^47 and each
 * coefficient below 2^49.
 */
public class FormLoops {
  /**
   * Euclid's steps halve a remainder below 2^23, and all but the last few steps of a reduction
   * halve a coefficient below 2^49. So no loop here needs this many steps.
   */
  private static final int MOST_STEPS = 128;

  private interface Pass {
    void over(Lanes lanes, int size);
  }

  private final Pass[] squaring = {
    this::startGcd,
    (lanes, size) -> euclid(lanes, lanes.one, size),
    this::chooseGcd,
    this::findRoot,
    (lanes, size) -> euclid(lanes, lanes.limit, size),
    this::changeBasis,
    this::reduce
  };

  private final Pass[] multiplying = {
    this::startFirstGcd,
    (lanes, size) -> euclid(lanes, lanes.one, size),
    this::chooseGcd,
    this::startSecondGcd,
    (lanes, size) -> euclid(lanes, lanes.one, size),
    this::chooseGcd,
    this::findProductRoot,
    this::divideByGcd,
    (lanes, size) -> euclid(lanes, lanes.limit, size),
    this::findProductFactors,
    this::changeProductBasis,
    this::reduce
  };

  /** Squares forms that have |b| ≤ a ≤ c, and leaves them so. */
  final void square(Lanes lanes, int count) {
    // Whole vectors of floats, at any width.
    run(squaring, 0, lanes, (count + 15) & -16);
  }

  /**
   * Multiplies the forms that {@link Lanes#setFactors} has set, and leaves the products with |b| ≤
   * a ≤ c.
   */
  final void multiply(Lanes lanes, int count) {
    int size = (count + 15) & -16;
    for (int i = count; i < size; i++) {
      lanes.setFactors(i, 1, 0, 1, 1, 0, 1);
    }
    run(multiplying, 0, lanes, size);
  }

  /** Brings forms to |b| ≤ a ≤ c. On the edge of that domain, b may have either sign. */
  final void settle(Lanes lanes, int count) {
    run(squaring, squaring.length - 1, lanes, count);
  }

  /** One call for all passes, so that the JIT inlines none: together they would be too long. */
  private static void run(Pass[] passes, int first, Lanes lanes, int size) {
    for (int i = first; i < passes.length; i++) {
      passes[i].over(lanes, size);
    }
  }

  /** Goes on until every lane has a remainder within its limit. */
  private void euclid(Lanes lanes, float[] limit, int size) {
    Arrays.fill(lanes.u, 0, size, 0);
    Arrays.fill(lanes.v, 0, size, 1);
    for (int steps = 0;
        divide(lanes.x, lanes.u, lanes.y, lanes.v, limit, size)
            && divide(lanes.y, lanes.v, lanes.x, lanes.u, limit, size);
        steps += 2) {
      requireFew(steps);
    }
  }

  /** Ends a loop that would go on for ever, as it may once a form is wrong. */
  protected static void requireFew(int steps) {
    if (steps > MOST_STEPS) {
      throw new IllegalStateException("The composition of some forms does not end.");
    }
  }

  protected void startGcd(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      lanes.x[i] = (float) lanes.a[i];
      lanes.y[i] = (float) lanes.b[i];
    }
  }

  /**
   * Takes x mod y unless y is within the limit, and tells whether any lane has more to do. A lane
   * that has stopped gets quotients of 0.
   */
  protected boolean divide(float[] x, float[] u, float[] y, float[] v, float[] limit, int size) {
    boolean more = false;
    for (int i = 0; i < size; i++) {
      if (Math.abs(y[i]) > limit[i]) {
        float q = (float) Math.rint(x[i] / y[i]);
        x[i] -= q * y[i];
        u[i] -= q * v[i];
        more |= Math.abs(x[i]) > limit[i];
      }
    }
    return more;
  }

  /** One remainder is now 0 or ±1. Sets x to g, and u to minus its cofactor. */
  protected void chooseGcd(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      boolean second = lanes.x[i] == 0 || Math.abs(lanes.y[i]) == 1;
      float signed = second ? lanes.y[i] : lanes.x[i];
      lanes.u[i] = -Math.signum(signed) * (second ? lanes.v[i] : lanes.u[i]);
      lanes.x[i] = Math.abs(signed);
    }
  }

  /** Sets a and x to A, y to r, and c to c·g. */
  protected void findRoot(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      double modulus = lanes.a[i] / lanes.x[i];
      double product = lanes.c[i] * lanes.u[i];
      lanes.c[i] *= lanes.x[i];
      lanes.a[i] = modulus;
      lanes.x[i] = (float) modulus;
      lanes.y[i] = (float) (product - Math.rint(product / modulus) * modulus);
    }
  }

  /** Writes the square on the basis that Euclid's two rows give. */
  protected void changeBasis(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      double x = lanes.x[i];
      double y = lanes.y[i];
      double first = (lanes.b[i] * x + lanes.c[i] * lanes.u[i]) / lanes.a[i];
      double second = (lanes.b[i] * y + lanes.c[i] * lanes.v[i]) / lanes.a[i];
      lanes.a[i] = x * x + lanes.u[i] * first;
      lanes.b[i] = 2 * x * y + lanes.u[i] * second + lanes.v[i] * first;
      lanes.c[i] = y * y + lanes.v[i] * second;
    }
  }

  private static double mod(double value, double modulus) {
    return value - Math.rint(value / modulus) * modulus;
  }

  /** Starts on gcd(a, a'). */
  protected void startFirstGcd(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      lanes.x[i] = (float) lanes.a[i];
      lanes.y[i] = (float) mod(lanes.greater[i], lanes.a[i]);
    }
  }

  /** Keeps that gcd and its cofactor, and starts on its gcd with s. */
  protected void startSecondGcd(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      lanes.common[i] = lanes.x[i];
      lanes.cofactor[i] = lanes.u[i];
      lanes.y[i] = (float) mod(lanes.mean[i], lanes.x[i]);
    }
  }

  /** Sets y to r. */
  protected void findProductRoot(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      double g = lanes.x[i];
      double modulus = lanes.a[i] / g;
      double rest = (lanes.u[i] * lanes.mean[i] + g) / lanes.common[i];
      lanes.y[i] =
          (float)
              mod(
                  mod(lanes.cofactor[i] * rest, modulus) * lanes.half[i] + lanes.u[i] * lanes.c[i],
                  modulus);
    }
  }

  /**
   * Sets a and x to A, the greater coefficient to a'/g, and c to g·c'. The limit makes the two
   * parts of a value about equal.
   */
  protected void divideByGcd(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      double g = lanes.x[i];
      double modulus = lanes.a[i] / g;
      lanes.limit[i] = (float) (1 + lanes.balanced[i] * Math.sqrt(lanes.a[i] / lanes.greater[i]));
      lanes.x[i] = (float) modulus;
      lanes.a[i] = modulus;
      lanes.greater[i] /= g;
      lanes.c[i] *= g;
    }
  }

  /** Sets greater and half to M at Euclid's two rows, and mean and common to M' there. */
  protected void findProductFactors(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      double greater = lanes.greater[i];
      double mean = lanes.mean[i];
      lanes.greater[i] = (greater * lanes.x[i] + lanes.half[i] * lanes.u[i]) / lanes.a[i];
      lanes.half[i] = (greater * lanes.y[i] + lanes.half[i] * lanes.v[i]) / lanes.a[i];
      lanes.mean[i] = (mean * lanes.x[i] + lanes.c[i] * lanes.u[i]) / lanes.a[i];
      lanes.common[i] = (mean * lanes.y[i] + lanes.c[i] * lanes.v[i]) / lanes.a[i];
    }
  }

  /** Writes the product on the basis that Euclid's two rows give. */
  protected void changeProductBasis(Lanes lanes, int size) {
    for (int i = 0; i < size; i++) {
      double x = lanes.x[i];
      double y = lanes.y[i];
      double u = lanes.u[i];
      double v = lanes.v[i];
      lanes.a[i] = x * lanes.greater[i] + u * lanes.mean[i];
      lanes.b[i] =
          x * lanes.half[i] + y * lanes.greater[i] + u * lanes.common[i] + v * lanes.mean[i];
      lanes.c[i] = y * lanes.half[i] + v * lanes.common[i];
    }
  }

  protected void reduce(Lanes lanes, int size) {
    for (int steps = 0; shear(lanes, size); steps++) {
      requireFew(steps);
    }
  }

  /** Takes b mod 2a, swaps a and c if c is now less, and tells whether any lane has |b| above a. */
  private static boolean shear(Lanes lanes, int size) {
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
