package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The nonresidues of one odd prime below 2^16, as bits. It gives χ(p) for one field by a look-up,
 * and for a progression of N as a slice of the table. Tables are made when first asked for and then
 * shared; all of them take 26 MB.
 */
@Internal
public final class ResidueTable {
  /** The primes below this have tables. */
  public static final int LIMIT = 1 << 16;

  private static final int[] PRIMES = Primes.upTo(LIMIT);

  /** Two threads may both make a table. They make equal ones, and its fields are final. */
  private static final @Nullable ResidueTable[] TABLES = new ResidueTable[PRIMES.length];

  private final int p;

  /** A multiple of p that is long enough for a slice to wrap round seldom. */
  private final int period;

  /**
   * Bit x is set if −x is a nonresidue, so that χ(p) = −1 for N ≡ x. It runs on past the period for
   * two words.
   */
  private final long[] bits;

  private ResidueTable(int p) {
    this.p = p;
    period = p * (int) Integers.ceilDiv(2048, p);
    int length = period + 128;
    bits = new long[length / 64 + 1 + BitSlices.SPARE_WORDS];
    Arrays.fill(bits, -1);
    for (int root = 0, x = 0; root <= p / 2; root++) {
      // Here x ≡ −root² mod p.
      for (int at = x; at < length; at += p) {
        bits[at >> 6] &= ~(1L << at);
      }
      x -= 2 * root + 1;
      x += (x >> 31) & p;
    }
  }

  /** Returns the table of the prime with this index, where 2 has the index 0 and no table. */
  public static ResidueTable of(int index) {
    ResidueTable table = TABLES[index];
    if (table == null) {
      table = new ResidueTable(PRIMES[index]);
      TABLES[index] = table;
    }
    return table;
  }

  /** Returns χ(p) for the discriminant −n. */
  public int chi(long n) {
    int x = (int) (n % p);
    return x == 0 ? 0 : 1 - 2 * (int) ((bits[x >> 6] >>> x) & 1);
  }

  /**
   * Returns the x for which N = first + step·i is step·(x + i) mod p, for a step of 4 or 16. As the
   * step is a square, χ(p) depends on x + i alone.
   */
  public int phase(long first, int step) {
    int x = (int) (first % p);
    for (int left = step; left > 1; left /= 2) {
      x = (x + (-(x & 1) & p)) >> 1;
    }
    return x;
  }

  /**
   * Sets the first count words, and perhaps the spare ones after them, so that bit i tells whether
   * χ(p) = −1 for the N with the index i in a progression of that phase.
   */
  public void inert(int phase, long[] words, int count, BitSlices loops) {
    int bit = phase;
    for (int done = 0; done < count; ) {
      int run = Math.min(count - done, (period - bit + 63) >> 6);
      loops.slice(bits, bit, words, done, run);
      done += run;
      bit += 64 * run - period;
    }
  }
}
