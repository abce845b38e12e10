package io.github.chisum.engine.path;

import io.github.chisum.Progress;
import io.github.chisum.engine.direct.CharacterBits;
import io.github.chisum.engine.direct.DirectLoops;
import io.github.chisum.engine.direct.HalfPeriod;
import io.github.chisum.engine.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * χ on any interval, as bits with x = 64·word + bit. The characters of the small primes of N are
 * tabulated whole. At most one prime is too large for that, and it goes by {@link FareyArcs}.
 * Several threads may read at once.
 */
public final class IntervalCharacter {
  /** The greatest prime that is tabulated, in 16 MB. It is above the root of any N. */
  private static final long MOST_TABULATED = 1L << 27;

  final RealCharacter character;
  private final CharacterBits small = new CharacterBits(Kernels.create());
  private final @Nullable FareyArcs large;

  /**
   * Makes the tables that are quickest in all, if about the given number of values will be read.
   */
  public IntervalCharacter(RealCharacter character, double values, Progress progress) {
    this.character = character;
    long[] factors = character.factors();
    int last = factors.length - 1;
    if (needsArcs(character, values)) {
      double q = (double) Math.abs(factors[last]);
      // An entry costs 8 ns, and an arc, which has 3T²/q values on average, costs 60.
      double reach = Math.max(2 * Math.sqrt(q), Math.cbrt(4.5 * values * q));
      large =
          new FareyArcs(
              factors[last], (int) Math.min(reach, Math.min(q / 2, 0x1p29 - 1)), progress);
      small.set(Arrays.copyOf(factors, last), HalfPeriod.RUN);
    } else {
      large = null;
      small.set(factors, HalfPeriod.RUN);
      progress.advance(1);
    }
  }

  /** An entry of a whole table costs about as much as a value from an arc. */
  static boolean needsArcs(RealCharacter character, double values) {
    long[] primes = character.primes();
    double limit =
        Math.max(64 + Math.sqrt((double) character.n()), Math.min(values, MOST_TABULATED));
    return primes[primes.length - 1] > limit;
  }

  public boolean hasArcs() {
    return large != null;
  }

  /** Gives a visitor the words from the first on, up to an x, past which all bits are clear. */
  public void visit(long firstWord, long lastX, HalfPeriod.Visitor visitor) {
    long end = (lastX >> 6) + 1;
    // The loops on bits take whole vectors.
    int size = (int) Math.min(HalfPeriod.RUN, end - firstWord + DirectLoops.WORDS);
    long[] minus = new long[size];
    long[] nonzero = new long[size];
    for (long from = firstWord; from < end; from += HalfPeriod.RUN) {
      int count = (int) Math.min(HalfPeriod.RUN, end - from);
      long word = Math.floorMod(from, character.n());
      small.get(word, count, minus, nonzero);
      if (large != null) {
        large.multiply(word, count, minus, nonzero);
      }
      if (from + count == end) {
        minus[count - 1] &= -1L >>> ~lastX;
        nonzero[count - 1] &= -1L >>> ~lastX;
      }
      visitor.visit(from, count, minus, nonzero);
    }
  }

  /** Adds up the values of one word that a mask picks. */
  static int sum(long minus, long nonzero, long mask) {
    return Long.bitCount(nonzero & mask) - 2 * Long.bitCount(minus & mask);
  }
}
