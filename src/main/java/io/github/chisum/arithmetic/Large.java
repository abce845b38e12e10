package io.github.chisum.arithmetic;

import io.github.chisum.Internal;
import java.math.BigInteger;

/**
 * Discriminants from −10^18 down to −10^36. Only the search for the class group can tell whether
 * one of these is fundamental.
 */
@Internal
public final class Large {
  /** The greatest |D| of a single field or order. */
  public static final BigInteger LIMIT = BigInteger.TEN.pow(36);

  private static final BigInteger GREATEST_SMALL = BigInteger.valueOf(Discriminant.GREATEST);
  private static final int[] PRIMES = Primes.upTo(1 << 10);

  private Large() {}

  /** Tells whether a number is above 10^18 in size. */
  public static boolean passesLimitOfLongs(BigInteger number) {
    return number.abs().compareTo(GREATEST_SMALL) > 0;
  }

  /** Refuses what is not the discriminant of an imaginary quadratic order within the limit. */
  public static void requireOrder(BigInteger d) {
    int residue = d.intValue() & 3;
    if (!passesLimitOfLongs(d)) {
      if (d.signum() >= 0 || residue > 1) {
        Order.field(d.longValue()); // Refuses it, with the reason.
      }
    } else if (d.signum() > 0) {
      throw new BadInputException(
          d + " is not the discriminant of an imaginary quadratic field: those are negative.");
    } else if (d.negate().compareTo(LIMIT) > 0) {
      throw new BadInputException(d + " is out of reach: |D| may be at most 10^36.");
    } else if (residue > 1) {
      throw new BadInputException(d + " is no discriminant, since it is " + residue + " mod 4.");
    }
  }

  /**
   * Refuses at once what is plainly not the discriminant of a field. Down to −10^18, that is all
   * that is not one.
   */
  public static void requirePossibleField(BigInteger d) {
    if (!passesLimitOfLongs(d)) {
      Discriminant.requireField(d.longValue());
      return;
    }
    requireOrder(d);
    long factor = evidentFactorOfConductor(d.negate());
    if (factor > 1) {
      throw new BadInputException(
          d + " is not fundamental: it is " + factor + "² times another discriminant.");
    }
  }

  /**
   * Returns a prime below 2^10 that divides the conductor of the order of discriminant −n, or 1.
   */
  public static long evidentFactorOfConductor(BigInteger n) {
    if (!Discriminant.hasFundamentalResidue(n.longValue())) {
      return 2;
    }
    long high = n.shiftRight(60).longValueExact();
    long low = n.longValue() & ((1L << 60) - 1);
    for (int i = 1; i < PRIMES.length; i++) {
      long square = (long) PRIMES[i] * PRIMES[i];
      if ((high % square * ((1L << 60) % square) + low) % square == 0) {
        return PRIMES[i];
      }
    }
    return 1;
  }
}
