package io.github.chisum.engine;

import io.github.chisum.arithmetic.Integers;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A checksum on the companion of every field with N ≤ X, and so on E_0(12). For X ≡ 3 mod 4,
 *
 * <pre>
 * Σ H(12m)·#{s ≢ m mod 2 : m + 3s² ≤ X}   over 3 ≤ m ≤ X
 *   = Σ ((4/3)·σ(k) − 3·Σ_(de = k/3) min(d, e))   over k ≤ X, k ≡ 3 mod 4
 *     + #{odd s &gt; 0 : 3s² ≤ X}/6
 * </pre>
 *
 * <p>The relation is tested, not proved. Both sides are taken six times, to make them integers.
 */
final class CompanionSum {
  /** 12N/N' is the square of one of 1, 2, 3, 4, 6 and 12, which N mod 24 decides. */
  private static final int[] SCALES = new int[24];

  static {
    Arrays.setAll(SCALES, n -> (n % 3 == 0 ? 3 : 1) * (n % 2 == 1 ? 1 : n % 8 == 4 ? 4 : 2));
  }

  private final long limit;
  private final Conductors[] byScale = new Conductors[13];
  private final WideSum sum = new WideSum();

  CompanionSum(long limit) {
    this.limit = limit;
    Arrays.setAll(byScale, scale -> new Conductors());
  }

  static BigInteger divisorSide(long limit) {
    WideSum total = new WideSum();
    total.add((Integers.floorSqrt(limit / 3) + 1) / 2, 1);
    for (long d = 1; d * d <= limit; d += 2) {
      // σ(k) adds d + e over the pairs d < e with de = k, and there e ≡ d + 2 mod 4.
      long count = (limit / d - d + 2) / 4;
      total.add(16 * count, d + count);
      if (3 * d * d <= limit) {
        // The pair (d, d) once, and each (d, e) with d < e ≡ d mod 4 twice.
        total.add(-18 * d, 1 + 2 * ((limit / 3 / d - d) / 4));
      }
    }
    return total.value();
  }

  /** For m = f²N, 12m is (f·scale)² times the companion's N'. */
  void add(Rows rows) {
    for (long f = 1; rows.size > 0 && f * f * rows.n[0] <= limit; f++) {
      for (int scale : new int[] {1, 2, 3, 4, 6, 12}) {
        byScale[scale].set(f * scale);
      }
      for (int row = 0; row < rows.size && f * f * rows.n[row] <= limit; row++) {
        long n = rows.n[row];
        long weighted = n == 3 ? 3 : n == 4 ? 2 : 6 * Twelfths.companionH(rows, row);
        long ratio = byScale[SCALES[(int) (n % 24)]].ratio(Twelfths.companion(n));
        long root = WideSum.root((limit - f * f * n) / 3);
        sum.add(weighted * ratio, root + ((root + f * n) & 1));
      }
    }
  }

  BigInteger total() {
    return sum.value();
  }
}
