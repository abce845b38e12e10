package io.github.chisum.engine.direct;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Quadratic;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The character of one prime discriminant, as a bit for each x that is set where it is 1. It is
 * made from the squares mod the prime, anew for each field and in the same memory.
 */
final class PrimeCharacter {
  /** A shift by a variable ties up a register, and the JIT then spills others. */
  private static final long[] BIT = IntStream.range(0, 64).mapToLong(i -> 1L << i).toArray();

  private final Quadratic squares = new Quadratic();
  private long[] bits = {};
  private int period;

  /** Tabulates the period, and the given number of words beyond it. */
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
    } else {
      markSquares();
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

  private void markSquares() {
    int count = period / 2 + 1;
    squares.start(0, 1, 2, period, count);
    for (; count > Quadratic.LANES; count -= Quadratic.LANES) {
      mark(bits, squares.terms, Quadratic.LANES);
      squares.advance();
    }
    mark(bits, squares.terms, count);
  }

  private static void mark(long[] bits, int[] indexes, int count) {
    for (int i = 0; i < count; i++) {
      bits[indexes[i] >> 6] |= BIT[indexes[i] & 63];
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
