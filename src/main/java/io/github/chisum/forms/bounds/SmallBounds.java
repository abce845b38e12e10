package io.github.chisum.forms.bounds;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.ResidueTable;

/**
 * The bounds for a field down to −10^18. Each takes four times the primes and twice the bins of the
 * one before, and after them comes the exact sum.
 */
public final class SmallBounds implements Bounds {
  /** The number of bounds from small primes. */
  public static final int LAST_RESORT = 3;

  /** Looking up symbols pays while the tables fit in the processor's caches. */
  private static final int TABULATED = 1 << 15;

  private final long n;
  private int level;
  private long bound;
  private double estimate;
  private double spread;

  /** Starts with the bound of a level from 0 to {@link #LAST_RESORT}. */
  public SmallBounds(long n, int firstLevel) {
    this.n = n;
    level = Math.min(firstLevel, LAST_RESORT - 1);
    takeBound();
    if (firstLevel == LAST_RESORT) {
      tighten();
    }
  }

  /** Returns which bound was the last that it took. */
  public int level() {
    return level;
  }

  @Override
  public long bound() {
    return bound;
  }

  @Override
  public double estimate() {
    return estimate;
  }

  @Override
  public double spread() {
    return spread;
  }

  @Override
  public boolean tighten() {
    if (level == LAST_RESORT) {
      return false;
    } else if (++level < LAST_RESORT) {
      takeBound();
    } else {
      bound = ClassNumberBound.exactSum(n);
    }
    return true;
  }

  /**
   * Takes χ at the primes up to about 4·N^(1/4) for the first bound, and with it the Euler product.
   */
  private void takeBound() {
    int limit = Integer.highestOneBit((int) (6 * Math.pow((double) n, 0.25)) + 64) << (2 * level);
    PrimeBins bins = PrimeBins.of(limit, 12 << level);
    byte[] chi = new byte[bins.size()];
    double product = 1;
    for (int i = 0; i < chi.length; i++) {
      int p = bins.prime(i);
      chi[i] =
          (byte) (i > 0 && p < TABULATED ? ResidueTable.of(i).chi(n) : Kronecker.symbol(-n, p));
      product *= 1 - (double) chi[i] / p;
    }
    bound = ClassNumberBound.fromSmallPrimes(n, bins, chi);
    estimate = Math.sqrt((double) n) / Math.PI / product;
    spread = estimate / Math.sqrt(limit * Math.log(limit));
  }
}
