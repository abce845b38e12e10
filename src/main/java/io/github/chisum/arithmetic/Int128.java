package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.math.BigInteger;

/**
 * An integer mod 2^128, read as signed. Sums and products wrap round, so a result is exact whenever
 * it is itself below 2^127 in size.
 */
@Internal
public record Int128(long high, long low) {
  public static Int128 of(BigInteger value) {
    return new Int128(value.shiftRight(Long.SIZE).longValueExact(), value.longValue());
  }

  public static Int128 product(long x, long y) {
    return new Int128(Math.multiplyHigh(x, y), x * y);
  }

  public Int128 plus(Int128 other) {
    long sum = low + other.low;
    return new Int128(
        high + other.high + (((low & other.low) | ((low | other.low) & ~sum)) >>> 63), sum);
  }

  public Int128 plus(long other) {
    return plus(new Int128(other >> 63, other));
  }

  public Int128 times(long factor) {
    // The low word is unsigned, and multiplyHigh reads it as signed.
    return new Int128(
        Math.multiplyHigh(low, factor) + ((low >> 63) & factor) + high * factor, low * factor);
  }

  /**
   * Returns the quotient by a positive number that divides this one. It multiplies by the inverse
   * of the odd part mod 2^128.
   */
  public Int128 divideExactly(long divisor) {
    int twos = Long.numberOfTrailingZeros(divisor);
    long odd = divisor >> twos;
    // This start has five right bits, and each of Newton's steps doubles them.
    long inverse = 3 * odd ^ 2;
    long error = 1 - odd * inverse;
    for (int i = 0; i < 4; i++) {
      inverse *= 1 + error;
      error *= error;
    }
    long first = (low >>> twos | high << 1 << ~twos) * inverse;
    long carry = Math.multiplyHigh(first, odd) + ((first >> 63) & odd);
    return new Int128(((high >> twos) - carry) * inverse, first);
  }

  /** Returns the remainder, from 0 to m − 1, for 0 &lt; m ≤ 2^60. */
  public long mod(long m) {
    return (multiplyMod(high % m, 4 * ((1L << 62) % m) % m, m) + 2 * ((low >>> 1) % m) + (low & 1))
        % m;
  }

  /**
   * Returns x·y mod m, from 0 to m − 1, for |x| ≤ m ≤ 2^60 and |y| ≤ 2^61. The quotient in doubles
   * is off by less than 2^11, so what it leaves is below 2^71. A second quotient, taken from the
   * upper bits of that, leaves less than 2m + 2^33, which a long holds.
   */
  public static long multiplyMod(long x, long y, long m) {
    double inverse = 1.0 / (double) m;
    Int128 rest = product(x, y).plus(product(-(long) ((double) x * (double) y * inverse), m));
    long more = (long) ((double) (rest.high << 32 | rest.low >>> 32) * 0x1p32 * inverse);
    return Math.floorMod(rest.low - more * m, m);
  }

  public BigInteger toBigInteger() {
    return BigInteger.valueOf(high + (low >>> 63))
        .shiftLeft(Long.SIZE)
        .add(BigInteger.valueOf(low));
  }
}
