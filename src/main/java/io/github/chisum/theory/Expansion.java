package io.github.chisum.theory;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Units;
import java.math.BigInteger;
import java.util.stream.LongStream;

/**
 * The base B expansions of the reduced fractions x/N (section 2). They are purely periodic, since B
 * is prime to N.
 *
 * @param n the denominator N, from 2 to 2^31 − 1
 * @param base B, at least 2 and prime to N
 */
public record Expansion(long n, int base) {
  /** Refuses an N or a B outside the paper's hypotheses. */
  public Expansion {
    requireBase(base);
    if (n < 2 || n > Integer.MAX_VALUE) {
      throw new BadInputException("The denominator must be from 2 to 2^31 − 1, not " + n + ".");
    }
    if (Integers.gcd(n, base) != 1) {
      throw new BadInputException(
          "Section 2 needs gcd(B, N) = 1, and gcd("
              + base
              + ", "
              + n
              + ") = "
              + Integers.gcd(n, base)
              + ".");
    }
  }

  /** Returns the quotient a in one step of long division, B·x = a·N + x', for 0 &lt; x &lt; N. */
  public long digit(long x) {
    return base * x / n;
  }

  /** Returns the remainder x' of that step. */
  public long remainder(long x) {
    return base * x % n;
  }

  /** Returns x₁ = x, x₂ … x_e, the remainders of the long division of x/N until x comes back. */
  public LongStream cycle(long x) {
    requireReduced(x);
    return LongStream.concat(
        LongStream.of(x), LongStream.iterate(remainder(x), next -> next != x, this::remainder));
  }

  /** Returns the period a₁ … a_e of x/N, by long division. */
  public LongStream period(long x) {
    return cycle(x).map(this::digit);
  }

  /** Returns e, the order of B mod N, which is the length of every period. */
  public long order() {
    return Units.order(base, n).orElseThrow();
  }

  /** Lemma 2.1: returns the i-th digit of x/N, for i ≥ 1, with no long division. */
  public long digitAt(long x, long i) {
    requireReduced(x);
    if (i < 1) {
      throw new BadInputException("Digits are counted from 1, not from " + i + ".");
    }
    BigInteger power =
        BigInteger.valueOf(base).modPow(BigInteger.valueOf(i - 1), BigInteger.valueOf(n));
    return digitFromPower(x, power.longValue());
  }

  /** Returns (B·⟨B^(i−1)·x⟩ − ⟨B^i·x⟩)/N, given B^(i−1) mod N. */
  long digitFromPower(long x, long power) {
    return (base * (power * x % n) - power * base % n * x % n) / n;
  }

  static void requireBase(int base) {
    if (base < 2) {
      throw new BadInputException("A base must be at least 2, not " + base + ".");
    }
  }

  private void requireReduced(long x) {
    if (x < 1 || x >= n || Integers.gcd(x, n) != 1) {
      throw new BadInputException(x + "/" + n + " is not a reduced fraction between 0 and 1.");
    }
  }
}
