package io.github.chisum.forms.lanes;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;

/** A prime below 512, with the tables that make its forms cheap. */
final class SmallPrime {
  private static final SmallPrime[] ALL =
      Arrays.stream(Primes.upTo(512)).mapToObj(SmallPrime::new).toArray(SmallPrime[]::new);

  // By N mod each of these, a bit for each of the first ten primes that splits.
  private static final int LOW_MODULUS = 8 * 3 * 5 * 7 * 11;
  private static final int MIDDLE_MODULUS = 13 * 17 * 19;
  private static final int HIGH_MODULUS = 23 * 29;
  private static final short[] LOW = splitting(LOW_MODULUS);
  private static final short[] MIDDLE = splitting(MIDDLE_MODULUS);
  private static final short[] HIGH = splitting(HIGH_MODULUS);
  private static final int TABULATED = 10;

  final int p;

  /** By N mod 4p: the b from 1 to p − 1 with b² ≡ −N mod 4p, or 0 if p does not split. */
  private final short[] roots;

  private final short[] inverses;

  /** ⌈2^40/p⌉, with which a product replaces a division. */
  private final long reciprocal;

  private SmallPrime(int p) {
    this.p = p;
    roots = new short[4 * p];
    inverses = new short[p];
    reciprocal = (1L << 40) / p + 1;
    for (int b = 1; b < p; b++) {
      roots[Math.floorMod(-b * b, 4 * p)] = (short) b;
      inverses[b] = (short) (b == 1 ? 1 : (p - p / b) * inverses[p % b] % p);
    }
  }

  private static short[] splitting(int modulus) {
    short[] bits = new short[modulus];
    for (int i = 0; i < TABULATED; i++) {
      for (int n = 0; modulus % ALL[i].p == 0 && n < modulus; n++) {
        bits[n] |= (short) (Kronecker.symbol(-n, ALL[i].p) > 0 ? 1 << i : 0);
      }
    }
    return bits;
  }

  /**
   * Returns the least prime that splits in the field of −n, after the first {@code skipped} that
   * do.
   */
  static SmallPrime split(long n, int skipped) {
    int bits =
        LOW[(int) (n % LOW_MODULUS)]
            | MIDDLE[(int) (n % MIDDLE_MODULUS)]
            | HIGH[(int) (n % HIGH_MODULUS)];
    int left = skipped - Integer.bitCount(bits);
    if (left < 0) {
      for (int i = 0; i < skipped; i++) {
        bits &= bits - 1;
      }
      return ALL[Integer.numberOfTrailingZeros(bits)];
    }
    for (int i = TABULATED; i < ALL.length; i++) {
      if (ALL[i].root(n) > 0 && left-- == 0) {
        return ALL[i];
      }
    }
    throw new IllegalStateException("Too few of the 97 primes below 512 split for D = -" + n + ".");
  }

  int root(long n) {
    return roots[(int) (n % roots.length)];
  }

  /** Returns x mod p for 0 ≤ x below 2^24 + 2^19: the reciprocal's excess adds less than 1/p. */
  private int mod(int x) {
    return x - p * (int) ((x * reciprocal) >>> 40);
  }

  /**
   * Multiplies a reduced form by (p, root, …), into a lane of its own, without reducing. With |k|
   * below p ≤ 2^9, no double passes 2^47.
   */
  void multiply(Lanes from, int i, int root, Lanes to, int j) {
    int a = (int) from.a[i];
    int b = (int) from.b[i];
    int residue = mod(a);
    // A multiple of p that makes these small numbers positive.
    int lift = p * (int) (reciprocal >>> 17) + p;
    int k;
    if (residue != 0) {
      k = mod(mod(lift + (root - b) / 2) * inverses[residue]);
    } else if (mod(lift + (root + b) / 2) != 0) {
      k = (int) (-(long) from.c[i] % p) * inverses[mod(lift + b)] % p;
    } else {
      // The form holds the inverse of this prime, which cancels.
      to.a[j] = from.a[i] / p;
      to.b[j] = b;
      to.c[j] = from.c[i] * p;
      return;
    }
    double half = b + (double) a * k;
    to.a[j] = (double) a * p;
    to.b[j] = half + (double) a * k;
    to.c[j] = (half * k + from.c[i]) / p;
  }
}
