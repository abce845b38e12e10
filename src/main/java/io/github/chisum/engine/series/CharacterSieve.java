package io.github.chisum.engine.series;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;

/**
 * A quadratic character at 1, 2, 3 …, by χ(pm) = χ(p)·χ(m) and a Kronecker symbol at each prime.
 * Early values are kept for the later ones; where memory runs out, more symbols take their place.
 */
public final class CharacterSieve {
  /** Enough to sieve 2^34 terms, more than any series has. */
  private static final int[] PRIMES = Primes.upTo(1 << 17);

  private static final byte UNKNOWN = 2;

  private final long discriminant;
  private final byte[] kept;

  public CharacterSieve(long discriminant, int keep) {
    this.discriminant = discriminant;
    kept = new byte[keep];
  }

  /**
   * Returns χ(from) … χ(from + length − 1). Every value below known must have been returned
   * already; calls with the same known may run in parallel.
   */
  public byte[] values(long from, int length, long known) {
    byte[] chi = new byte[length];
    Arrays.fill(chi, UNKNOWN);
    long usable = Math.min(known, kept.length);
    long last = from + length - 1;
    for (int p : PRIMES) {
      if ((long) p * p > last || p >= usable) {
        break;
      }
      byte atP = kept[p];
      long least = Math.max(p, (from + p - 1) / p);
      int end = (int) Math.min(last / p + 1, usable);
      int i = (int) (least * p - from);
      for (int m = (int) Math.min(least, end); m < end; m++, i += p) {
        chi[i] = (byte) (atP * kept[m]);
      }
    }
    for (int i = 0; i < length; i++) {
      if (chi[i] == UNKNOWN) {
        chi[i] = (byte) Kronecker.symbol(discriminant, from + i);
      }
    }
    if (from < kept.length) {
      System.arraycopy(chi, 0, kept, (int) from, (int) Math.min(length, kept.length - from));
    }
    return chi;
  }
}
