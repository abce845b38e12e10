package io.github.chisum.engine.checks;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.engine.rows.Rows;
import java.math.BigInteger;

/**
 * The Kronecker–Hurwitz relation summed over n ≤ M, as a checksum on every h with N ≤ 4M. Each h
 * enters with a positive weight, so any one wrong value breaks it. Both sides are taken six times,
 * to make them integers.
 */
public final class Hurwitz {
  private final long limit;
  private final Conductors conductors = new Conductors();
  private final WideSum sum = new WideSum();

  /** Starts the side with the class numbers, for the given M. */
  public Hurwitz(long m) {
    limit = 4 * m;
  }

  /** Returns 6·Σ max(d, n/d) over all d | n and n ≤ M, plus ⌊√M⌋. */
  public static BigInteger divisorSide(long m) {
    long root = Integers.floorSqrt(m);
    WideSum total = new WideSum();
    total.add(root, 1);
    for (long a = 1; a <= root; a++) {
      // The pair (a, a) once, and each (a, b) with a < b ≤ M/a twice.
      total.add(6 * (m / a), m / a + 1);
      total.add(-6 * a, a);
    }
    return total.value();
  }

  /** Adds H(f²N)·#{t ≡ f²N mod 2 : t² ≤ 4M − f²N} for each row and each f. */
  public void add(Rows rows) {
    for (long f = 1; rows.size > 0 && f * f * rows.n[0] <= limit; f++) {
      addConductor(rows, f);
    }
  }

  private void addConductor(Rows rows, long f) {
    conductors.set(f);
    long root = Integers.floorSqrt(limit);
    for (int row = 0; row < rows.size && f * f * rows.n[row] <= limit; row++) {
      long n = rows.n[row];
      if (root * root > limit - f * f * n) {
        root = Integers.floorSqrt(limit - f * f * n);
      }
      sum.add(rows.weighted(row) * conductors.ratio(n), root + ((root + f * n + 1) & 1));
    }
  }

  /** Returns six times the side with the class numbers, over the rows added so far. */
  public BigInteger total() {
    return sum.value();
  }
}
