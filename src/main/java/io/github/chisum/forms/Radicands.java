package io.github.chisum.forms;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Internal;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Primes;
import java.math.BigInteger;

/** Finds the field Q(√m) of a radicand of any size. */
@Internal
public final class Radicands {
  private static final int[] PRIMES = Primes.upTo(1 << 12);

  private Radicands() {}

  /**
   * Returns its discriminant. If m is long and has no small primes, its square factors come from
   * the search for a class group, which takes about |m|^(1/4) steps.
   */
  public static BigInteger fieldDiscriminant(BigInteger m, Progress progress) {
    if (m.signum() >= 0) {
      throw new BadInputException(
          "Q(√" + m + ") is no imaginary field; its radicand must be negative.");
    }
    BigInteger rest = m.negate();
    BigInteger free = BigInteger.ONE;
    for (int i = 0; i < PRIMES.length && rest.bitLength() >= Long.SIZE; i++) {
      BigInteger p = BigInteger.valueOf(PRIMES[i]);
      boolean odd = false;
      for (; rest.mod(p).signum() == 0; rest = rest.divide(p)) {
        odd = !odd;
      }
      free = odd ? free.multiply(p) : free;
    }
    if (rest.bitLength() < Long.SIZE) {
      free = free.multiply(BigInteger.valueOf(Primes.squarefreePart(rest.longValue())));
    } else if (!rest.sqrt().pow(2).equals(rest)) {
      BigInteger field = fieldOf(withinLimit(rest, m), progress).negate();
      free = free.multiply(field.shiftRight(field.getLowestSetBit()));
    }
    return withinLimit(free, m);
  }

  private static BigInteger fieldOf(BigInteger d, Progress progress) {
    try {
      return ProvedOrder.of(d, progress).field();
    } catch (IllegalStateException contradiction) {
      throw new CheckFailedException(String.valueOf(contradiction.getMessage()));
    }
  }

  /** Returns −n or −4n, whichever is the discriminant for a squarefree n. */
  private static BigInteger withinLimit(BigInteger n, BigInteger m) {
    BigInteger size = (n.intValue() & 3) == 3 ? n : n.shiftLeft(2);
    if (size.compareTo(Large.LIMIT) > 0) {
      throw new BadInputException(
          "Q(√"
              + m
              + ") is out of reach: |D| may be at most 10^36, once the squares of the primes below"
              + " 4,096 are taken out.");
    }
    return size.negate();
  }
}
