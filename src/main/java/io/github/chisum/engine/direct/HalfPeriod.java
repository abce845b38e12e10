package io.github.chisum.engine.direct;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Units;
import java.util.Arrays;

/** χ(x) for 0 ≤ x ≤ N/2 and N ≤ 2^32, a run of words at a time, with x = 64·word + bit. */
public final class HalfPeriod {
  /** The most words of a run. */
  public static final int RUN = CharacterBits.RUN;

  /** The most values of χ that are held at once for a prime N, in 128 MB. */
  private static final long TABLE = 1L << 30;

  /** Up to here, marking the squares mod a prime is as quick as {@link FareyCharacter}. */
  private static final long SMALL_PRIME = 1 << 16;

  /** Receives the runs in order. */
  public interface Visitor {
    /**
     * Takes the bits where χ is −1 and where it is not 0, for count words from the given one on.
     */
    void visit(long from, int count, long[] minus, long[] nonzero);
  }

  private final DirectLoops loops;
  private final long table;
  private final long[] minus = new long[RUN];
  private final long[] nonzero = new long[RUN];
  private FareyCharacter prime = new FareyCharacter();
  private long[] window = {};
  private CharacterBits chi;

  public HalfPeriod(DirectLoops loops) {
    this(loops, TABLE);
  }

  /** The table is a multiple of the bits in a run. */
  HalfPeriod(DirectLoops loops, long table) {
    this.loops = loops;
    this.table = table;
    chi = new CharacterBits(loops);
  }

  /**
   * Returns a bound on the memory for any N up to the limit. A composite N has no prime above N/3.
   */
  public static long heapBytes(long limit) {
    return Math.max(Math.min(limit, TABLE), limit / 3) / 7;
  }

  /** Gives the runs to a visitor, and returns Σ x·χ(x) over them, which is below N²/8 in size. */
  public long visit(Discriminant d, Visitor visitor) {
    BitTotals negative = new BitTotals(loops);
    long[] factors = d.primeDiscriminants();
    long last = d.n() / 2;
    long words = last / 64 + 1;
    boolean largePrime = factors.length == 1 && d.n() > SMALL_PRIME;
    int windowWords = (int) Math.min(words, table / 64);
    // Above the size of the table, the memory for a prime and that for a composite N do not fit
    // together.
    if (d.n() > table && largePrime) {
      chi = new CharacterBits(loops);
    } else if (d.n() > table) {
      prime = new FareyCharacter();
      window = new long[0];
    }
    if (largePrime) {
      prime.set(d.n());
      if (window.length < windowWords) {
        window = new long[0]; // The old window must be free first.
        window = new long[(int) Math.min(words + words / 8, table / 64)];
      }
    } else {
      chi.set(factors, (int) Math.min(RUN, words));
    }
    for (long from = 0; from < words; from += RUN) {
      int count = (int) Math.min(RUN, words - from);
      if (largePrime) {
        fromWindow(from, count, windowWords);
      } else {
        chi.get(from, count, minus, nonzero);
      }
      if (from + count == words) {
        minus[count - 1] &= -1L >>> ~last;
        nonzero[count - 1] &= -1L >>> ~last;
      }
      visitor.visit(from, count, minus, nonzero);
      negative.add(from, minus, count);
    }
    return Units.sum(last, Primes.dividing(d.n())) - 2 * negative.sum();
  }

  private void fromWindow(long from, int count, int windowWords) {
    int offset = (int) (from % windowWords);
    if (offset == 0) {
      prime.get(from, windowWords, window);
    }
    System.arraycopy(window, offset, minus, 0, count);
    Arrays.fill(nonzero, 0, count, -1);
    if (from == 0) {
      nonzero[0] = -2;
    }
  }
}
