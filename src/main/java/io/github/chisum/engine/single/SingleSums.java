package io.github.chisum.engine.single;

import io.github.chisum.Internal;
import io.github.chisum.Monitor;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Series;
import io.github.chisum.engine.Sums;
import io.github.chisum.engine.Twelfths;
import java.math.BigInteger;

/** The checked sums E_k(B) of one field, by the quickest method. */
@Internal
public final class SingleSums {
  private SingleSums() {}

  public static boolean needsSeries(int base) {
    return 12 % base != 0;
  }

  public static void requireWithinLimit(BigInteger n, int base) {
    if (n.doubleValue() > 1e16) {
      throw new BadInputException(
          "-" + n + " is out of reach for sums of χ: there |D| may be at most 10^16.");
    }
  }

  /** Returns the estimated time on one core. */
  public static double seconds(double n, int base) {
    return needsSeries(base) ? 4e-8 * Math.sqrt(n * base) : 2 * SingleOrder.seconds(n);
  }

  /** Returns h and every E_k(B). */
  public static Sums of(BigInteger discriminant, int base, Monitor monitor) {
    requireWithinLimit(discriminant.abs(), base);
    Discriminant d = new Discriminant(discriminant.longValue());
    if (needsSeries(base) || d.n() <= 4) {
      return Series.sums(d, base, monitor);
    }
    Series.requireWithinLimit(d.n());
    long h = SingleField.classNumber(d);
    // In any other divisor of 12 the companion cancels, and 0 can stand for its h.
    long companion =
        base == 12 ? SingleField.classNumber(new Discriminant(-Twelfths.companion(d.n()))) : 0;
    long[] e = new long[base];
    for (int k = 0; k < Rows.SUMS; k++) {
      long quadruple = Twelfths.of(d.n()).quadruple(k, h, companion);
      e[k * base / 12] += quadruple;
      e[(11 - k) * base / 12] -= quadruple;
    }
    for (int k = 0; k < base; k++) {
      Twelfths.requireWhole(e[k], d.n(), h, companion);
      e[k] /= 4;
    }
    return new Sums(h, e);
  }
}
