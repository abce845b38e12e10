package io.github.chisum.engine.direct;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Periodic;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One period of the character of a product of prime discriminants, made from the squares mod each
 * prime. It is rebuilt for each field in the same memory.
 */
final class CharacterTable {
  /** The most values that one call of {@link #seek} makes readable. */
  static final int RUN = 255 * 64;

  private final int byteLimit;
  private byte[] values = new byte[RUN];
  private byte[] factor = new byte[0];
  private @Nullable BitSet squares;
  private int modulus = 1;

  /** A prime above byteLimit is held in bits, and must be the table's only factor. */
  CharacterTable(int byteLimit) {
    this.byteLimit = byteLimit;
  }

  long modulus() {
    return modulus;
  }

  byte[] values() {
    return values;
  }

  /** Starts again from the character that is always 1. */
  void reset() {
    modulus = 1;
    values[0] = 1;
    squares = null;
  }

  /** Multiplies by the character of a prime discriminant, of a prime that is new to the table. */
  void multiply(long primeDiscriminant) {
    int p = Math.toIntExact(Math.abs(primeDiscriminant));
    int product = Math.multiplyExact(modulus, p);
    if (modulus == 1 && p > byteLimit) {
      squares = squareBits(p);
    } else {
      if (values.length < product + RUN) {
        values = Arrays.copyOf(values, product + product / 8 + RUN);
      }
      if (modulus == 1) {
        tabulate(primeDiscriminant, values);
      } else {
        if (factor.length < product) {
          factor = new byte[product + product / 8];
        }
        tabulate(primeDiscriminant, factor);
        Periodic.extend(factor, 0, p, product);
        Periodic.extend(values, 0, modulus, product);
        for (int x = 0; x < product; x++) {
          values[x] *= factor[x];
        }
      }
    }
    modulus = product;
  }

  /** Continues the period far enough for runs of the given length, at most {@link #RUN}. */
  void finish(int run) {
    if (squares == null) {
      Periodic.extend(values, 0, modulus, modulus + run);
    }
  }

  /** Returns where in {@link #values} the run that starts at x can be read. */
  int seek(long x, int length) {
    int residue = (int) (x % modulus);
    if (squares == null) {
      return residue;
    }
    for (int i = 0; i < length; i++) {
      values[i] = (byte) (residue == 0 ? 0 : squares.get(residue) ? 1 : -1);
      residue = residue + 1 == modulus ? 0 : residue + 1;
    }
    return 0;
  }

  private static void tabulate(long primeDiscriminant, byte[] table) {
    int p = (int) Math.abs(primeDiscriminant);
    if (p % 2 == 0) {
      for (int x = 0; x < p; x++) {
        table[x] = (byte) Kronecker.symbol(primeDiscriminant, x);
      }
      return;
    }
    Arrays.fill(table, 1, p, (byte) -1);
    // Four chains hide each other's latency: x runs up from 0, both ways from p/4, and down from
    // p/2.
    int middle = p / 4;
    int first = 0;
    int below = (int) ((long) middle * middle % p);
    int above = below;
    int last = (int) ((long) (p / 2) * (p / 2) % p);
    for (int step = 1; step <= Math.min(middle + 4, p - 2 * middle - 1); step += 2) {
      table[first] = 1;
      table[below] = 1;
      table[above] = 1;
      table[last] = 1;
      first += step - p;
      first += (first >> 31) & p;
      below += step - 2 * middle;
      below += (below >> 31) & p;
      above += step + 2 * middle - p;
      above += (above >> 31) & p;
      last += step + 1 - p;
      last += (last >> 31) & p;
    }
    table[0] = 0;
  }

  private static BitSet squareBits(int p) {
    BitSet bits = new BitSet(p);
    int square = 0;
    for (int step = 1; step < p - 1; step += 2) {
      square += step - p;
      square += (square >> 31) & p;
      bits.set(square);
    }
    return bits;
  }
}
