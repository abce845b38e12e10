package io.github.chisum.engine.checks;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Laws;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.forms.Form;
import io.github.chisum.forms.lanes.Powers;
import java.math.BigInteger;
import java.util.function.IntToLongFunction;

/**
 * Tests each class number on its own: the classes are a group of order h, so a prime form to the
 * power h is the identity. Since the 2-rank is t = ω − 1, its power h/2^t is already its own
 * inverse. A wrong h passes only if the order of the form divides it. That is true of every
 * multiple of h and of many divisors, so each value must pass the {@link SizeCheck} as well.
 */
public final class GroupLaw {
  private final Powers powers = new Powers(Kernels.forms());

  // For each class number under test: its own N, the N of its row, its value, and its exponent.
  private final long[] n = new long[Rows.CAPACITY];
  private final long[] owners = new long[Rows.CAPACITY];
  private final int[] values = new int[Rows.CAPACITY];
  private final int[] exponents = new int[Rows.CAPACITY];

  /**
   * Tests h, and the companion's h too if the rows have their twelfths.
   *
   * @throws CheckFailedException if one fails
   */
  public void check(Rows rows, Detail detail) {
    check(rows, 0, Companion.SELF, row -> rows.h[row]);
    if (detail == Detail.TWELFTHS) {
      check(rows, 0, Companion.TWELVE, row -> Twelfths.companionH(rows, row));
    }
  }

  /**
   * Tests the class number of one companion of each row from the first on, by genus theory too.
   *
   * @throws CheckFailedException if one fails
   */
  public void check(Rows rows, int first, Companion companion, IntToLongFunction classNumber) {
    String name =
        companion == Companion.SELF
            ? "h"
            : companion == Companion.TWELVE
                ? "the companion's h"
                : "the h of the companion Q(√(" + companion.t() + "D))";
    int count = 0;
    for (int row = first; row < rows.size; row++) {
      long h = classNumber.applyAsLong(row);
      int omega = rows.omega[row] + companion.extraPrimes(rows.n[row]);
      Laws.checkGenus(rows.n[row], name, h, omega);
      n[count] = companion.n(rows.n[row]);
      exponents[count] = (int) (h >> (omega - 1));
      values[count] = (int) h;
      owners[count] = rows.n[row];
      if (n[count] < Powers.LIMIT) {
        count++;
      } else {
        checkBeyondTheLanes(count, name);
      }
    }
    int size = count;
    // A form that has lost its discriminant shows a fault in this test itself.
    Powers.Sink sink =
        (i, a, b, c) -> require(Powers.isAmbiguous(a, b, c) && 4 * a * c - b * b == n[i], i, name);
    Contradictions.asFailedCheck(rows, () -> powers.raise(n, exponents, size, 0, sink));
    for (int i = 0; i < size; i++) {
      SizeCheck.check(n[i], values[i], owners[i], name);
    }
  }

  private void checkBeyondTheLanes(int i, String name) {
    require(
        Contradictions.asFailedCheck(
            owners[i],
            () -> leastSplitForm(new Discriminant(-n[i])).power(exponents[i]).isAmbiguous()),
        i,
        name);
    SizeCheck.check(n[i], values[i], owners[i], name);
  }

  private void require(boolean holds, int i, String name) {
    if (!holds) {
      throw new CheckFailedException(
          owners[i],
          name + " = " + values[i] + " breaks the group law: a prime form to that power is not 1");
    }
  }

  /** Returns the least prime that splits. */
  public static int leastSplitPrime(BigInteger d) {
    for (int p = 2; p < 1 << 20; p++) {
      if (Primes.isPrime(p) && Kronecker.symbol(d, p) > 0) {
        return p;
      }
    }
    throw new IllegalStateException("no prime below 2^20 splits.");
  }

  /** Returns the form of that prime. */
  public static Form leastSplitForm(Discriminant d) {
    return Form.ofPrime(d, leastSplitPrime(BigInteger.valueOf(d.d())))
        .orElseThrow(() -> new IllegalStateException("χ has two values at one prime."));
  }
}
