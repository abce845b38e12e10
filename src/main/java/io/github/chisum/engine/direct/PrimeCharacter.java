package io.github.chisum.engine.direct;

import io.github.chisum.arithmetic.Kronecker;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The character of one prime discriminant, as a bit for each x that is set where it is 1. It is
 * made from the squares mod the prime, anew for each field and in the same memory.
 */
final class PrimeCharacter {
  /** Squares step on in so many lanes, where the JIT can vectorise them. */
  private static final int LANES = 256;

  /** A shift by a variable ties up a register, and the JIT then spills others. */
  private static final long[] BIT = IntStream.range(0, 64).mapToLong(i -> 1L << i).toArray();

  private final int[] squares = new int[LANES];
  private final int[] steps = new int[LANES];
  private long[] bits = {};
  private int period;

  /** Tabulates the period, and so many words more. */
  void set(long primeDiscriminant, int more) {
    period = Math.toIntExact(Math.abs(primeDiscriminant));
    int length = period / 64 + more + 2;
    if (bits.length < length) {
      bits = new long[0]; // The old table must be free first: one may take 180 MB.
      bits = new long[length + length / 8];
    }
    Arrays.fill(bits, 0, period / 64 + 1, 0);
    if (period % 2 == 0) {
      for (int x = 0; x < period; x++) {
        bits[0] |= Kronecker.symbol(primeDiscriminant, x) > 0 ? 1L << x : 0;
      }
    } else if (period < 16 * LANES) {
      for (int square = 0, step = 1; step <= period; step += 2) {
        bits[square >> 6] |= 1L << square;
        square = next(square, step, period);
      }
    } else {
      markInLanes(bits, period, squares, steps);
    }
    for (long filled = period; filled < 64L * length; filled *= 2) {
      repeat(bits, filled, length);
    }
  }

  long[] bits() {
    return bits;
  }

  /** Returns the bit of the table at which a word of x starts. */
  int start(long word) {
    return (int) (64 * word % period);
  }

  /** Clears the bits where the character is 0, in count words of x from the given one on. */
  void clearMultiples(long[] words, long from, int count) {
    int prime = period % 2 == 0 ? 2 : period;
    for (int x = Math.floorMod(-64 * from, prime); x < 64 * count; x += prime) {
      words[x >> 6] &= ~(1L << x);
    }
  }

  private static int next(int square, int step, int p) {
    int sum = square - p + step;
    return sum + ((sum >> 31) & p);
  }

  /** Each lane takes a run of x. The runs overlap a little, so as to end at (p − 1)/2. */
  private static void markInLanes(long[] bits, int p, int[] squares, int[] steps) {
    int run = p / 2 / LANES + 1;
    for (int lane = 0; lane < LANES; lane++) {
      long x = Math.min(lane * run, p / 2 + 1 - run);
      squares[lane] = (int) (x * x % p);
      steps[lane] = (int) (2 * x + 1);
    }
    for (int round = 0; round < run; round++) {
      for (int lane = 0; lane < LANES; lane++) {
        bits[squares[lane] >> 6] |= BIT[squares[lane] & 63];
      }
      for (int lane = 0; lane < LANES; lane++) {
        squares[lane] = next(squares[lane], steps[lane], p);
        steps[lane] += 2;
      }
    }
  }

  /** Puts a copy of the first bits right after them, as far as length words hold it. */
  private static void repeat(long[] bits, long filled, int length) {
    int at = (int) (filled >> 6);
    long carry = bits[at] & ((1L << filled) - 1);
    for (int i = 0; i < Math.min(at + 2, length - at); i++) {
      long word = bits[i];
      bits[at + i] = carry | (word << filled);
      carry = word >>> 1 >>> ~filled;
    }
  }
}
