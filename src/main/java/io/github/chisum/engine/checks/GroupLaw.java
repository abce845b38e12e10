package io.github.chisum.engine.checks;

import io.github.chisum.Internal;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Kernels;
import io.github.chisum.engine.Laws;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Twelfths;
import io.github.chisum.forms.lanes.Powers;
import java.util.function.IntToLongFunction;

/**
 * Tests each class number on its own: the classes are a group of order h, so a prime form to the
 * power h is the identity. Since the 2-rank is t = ω − 1, its power h/2^t is already its own
 * inverse. A wrong h passes only if the order of the form divides it. That is true of every
 * multiple of h and of many divisors, so each value must pass the {@link SizeCheck} as well.
 */
@Internal
public final class GroupLaw {
  private final Powers powers = new Powers(Kernels.forms());
  private final long[] n = new long[Rows.CAPACITY];
  private final int[] exponents = new int[Rows.CAPACITY];

  /**
   * Tests h, and the companion's h too if the rows have their twelfths.
   *
   * @throws CheckFailedException if one fails
   */
  public void check(Rows rows, Detail detail) {
    Laws.checkGenus(rows);
    for (int row = 0; row < rows.size; row++) {
      n[row] = rows.n[row];
      exponents[row] = rows.h[row] >> (rows.omega[row] - 1);
    }
    test(rows, "h", row -> rows.h[row]);
    if (detail == Detail.TWELFTHS) {
      for (int row = 0; row < rows.size; row++) {
        n[row] = Twelfths.companion(rows.n[row]);
        int omega = rows.omega[row] + Twelfths.of(rows.n[row]).extraPrimes;
        long h = Twelfths.companionH(rows, row);
        Laws.checkGenus(rows.n[row], "the companion's h", h, omega);
        exponents[row] = (int) (h >> (omega - 1));
      }
      test(rows, "the companion's h", row -> Twelfths.companionH(rows, row));
    }
  }

  private void test(Rows rows, String name, IntToLongFunction h) {
    Powers.Sink requireAmbiguous =
        (row, a, b, c) -> {
          // A form that has lost its discriminant shows a fault in this test itself.
          if (!Powers.isAmbiguous(a, b, c) || 4 * a * c - b * b != n[row]) {
            throw new CheckFailedException(
                rows.n[row],
                name
                    + " = "
                    + h.applyAsLong(row)
                    + " breaks the group law: a prime form to that power is not 1");
          }
        };
    Contradictions.asFailedCheck(
        rows, () -> powers.raise(n, exponents, rows.size, 0, requireAmbiguous));
    for (int row = 0; row < rows.size; row++) {
      SizeCheck.check(n[row], h.applyAsLong(row), rows.n[row], name);
    }
  }
}
