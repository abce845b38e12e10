package io.github.chisum.engine.checks;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/**
 * A checksum on the companion of every field with N ≤ X, and so on E_0(12). For X ≡ 3 mod 4,
 *
 * <pre>
 * Σ H(12m)·#{s ≢ m mod 2 : m + 3s² ≤ X}   over 3 ≤ m ≤ X, m ≡ 0 or 3 mod 4
 *   = Σ ((4/3)·σ(k) − 3·Σ_(de = k/3) min(d, e))   over k ≤ X, k ≡ 3 mod 4
 *     + #{odd s &gt; 0 : 3s² ≤ X}/6
 * </pre>
 *
 * <p>The relation is tested, not proved. Both sides are taken six times, to make them integers.
 */
public final class CompanionSum {
  private final long limit;
  private final Conductors conductors = new Conductors();
  private final Map<Long, int[]> smoothRatios = new HashMap<>();
  private final WideSum sum = new WideSum();

  // For each row: six times the companion's H, and N mod Twelfths.PERIOD.
  private final long[] weights = new long[Rows.CAPACITY];
  private final int[] residues = new int[Rows.CAPACITY];

  CompanionSum(long limit) {
    this.limit = limit;
  }

  public static BigInteger divisorSide(long limit) {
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

  void add(Rows rows) {
    for (int row = 0; row < rows.size; row++) {
      long n = rows.n[row];
      weights[row] = n == 3 ? 3 : n == 4 ? 2 : 6 * Twelfths.companionH(rows, row);
      residues[row] = (int) (n % Twelfths.PERIOD);
    }
    for (long f = 1; rows.size > 0 && f * f * rows.n[0] <= limit; f++) {
      // 6^24 has more twos and threes than any f.
      long smooth = Integers.gcd(f, 4_738_381_338_321_616_896L);
      int[] ratios = smoothRatios.computeIfAbsent(smooth, CompanionSum::ratios);
      conductors.set(f / smooth);
      addConductor(rows, f, ratios);
    }
  }

  /** Adds the terms m = f²N. At the primes above 3, −3N has the companion's character. */
  private void addConductor(Rows rows, long f, int[] ratios) {
    long root = Integers.floorSqrt(limit / 3);
    for (int row = 0; row < rows.size && f * f * rows.n[row] <= limit; row++) {
      long n = rows.n[row];
      if (3 * root * root > limit - f * f * n) {
        root = Integers.floorSqrt((limit - f * f * n) / 3);
      }
      long ratio = ratios[residues[row]] * conductors.ratio(3 * n);
      sum.add(weights[row] * ratio, root + ((root + f * n) & 1));
    }
  }

  /** For an f with no prime but 2 and 3, H(12f²N)/H(N') depends only on N's residue. */
  private static int[] ratios(long f) {
    int[] ratios = new int[Twelfths.PERIOD];
    Conductors conductors = new Conductors();
    for (int n = 3; n < ratios.length; n++) {
      if (Discriminant.hasFundamentalResidue(n)) {
        conductors.set(f * Integers.floorSqrt(12L * n / Twelfths.companion(n)));
        ratios[n] = Math.toIntExact(conductors.ratio(Twelfths.companion(n)));
      }
    }
    return ratios;
  }

  BigInteger total() {
    return sum.value();
  }
}
