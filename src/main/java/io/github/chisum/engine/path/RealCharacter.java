package io.github.chisum.engine.path;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.EitherSign;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Units;
import io.github.chisum.engine.single.SingleOrder;
import java.math.BigInteger;

/** The character χ = (d/·) of a fundamental discriminant of either sign. */
public final class RealCharacter {
  private final long d;
  private final long[] primes;

  private RealCharacter(long d, long[] primes) {
    this.d = d;
    this.primes = primes;
  }

  /** Refuses a d that is not fundamental, or whose size is past a limit, which has a name. */
  public static RealCharacter of(BigInteger d, long limit, String nameOfLimit) {
    if (d.abs().compareTo(BigInteger.valueOf(limit)) > 0) {
      throw new BadInputException(
          d + " is out of reach: here |D| may be at most " + nameOfLimit + ".");
    } else if (d.signum() <= 0) {
      return of(new Discriminant(d.longValue()));
    }
    long n = d.longValue();
    if (!EitherSign.isReal(n)) {
      throw new BadInputException(
          n
              + " is not the discriminant of a quadratic field"
              + (Discriminant.isFundamental(-n)
                  ? ", but -" + n + " is; here the sign counts."
                  : "."));
    }
    return new RealCharacter(n, Primes.dividing(n));
  }

  public static RealCharacter of(Discriminant d) {
    return new RealCharacter(d.d(), Primes.dividing(d.n()));
  }

  public long d() {
    return d;
  }

  /** Returns the period N = |d|. */
  public long n() {
    return Math.abs(d);
  }

  long[] primes() {
    return primes;
  }

  /** Returns the prime discriminants whose product is d, by ascending primes. */
  long[] factors() {
    return EitherSign.primeDiscriminants(d, primes);
  }

  /** Returns the mean of S over its period: 2h/w for a negative d, and otherwise 0. */
  public double mean() {
    return d > 0
        ? 0
        : (double) SingleOrder.classNumberOf(new Discriminant(d)) / Order.halfUnits(-d);
  }

  /** S(x) has a term ±1 for each number up to x that is prime to N, which fixes its parity. */
  public long withParity(long x, long sum) {
    if ((Units.count(x, primes) - sum) % 2 != 0) {
      throw failure("S(" + x + ") = " + sum + " has the wrong parity");
    }
    return sum;
  }

  public CheckFailedException failure(String finding) {
    return new CheckFailedException("D = " + d + ": " + finding + ".");
  }
}
