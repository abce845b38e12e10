package io.github.chisum.forms;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Int128;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * The solutions of ax² + bxy + cy² = n.
 *
 * <p>A solution with gcd(x, y) = g is g times a primitive one for m = n/g². Up to the automorphs,
 * each primitive one belongs to one form (m, b', c') of the same class with 0 ≤ b' &lt; 2m, which
 * takes the value m at (1, 0). Reduction carries that point along.
 */
public final class Representations {
  private final PlainForm reduced;
  private final BigInteger d;

  /** The solutions for the reduced form. */
  private final List<BigInteger[]> points = new ArrayList<>();

  private Representations(PlainForm reduced) {
    this.reduced = reduced;
    d = reduced.discriminant();
  }

  /**
   * Returns every solution as the list of x and y, in ascending order, for a positive definite form
   * and n ≤ 10^18. The form need not be reduced or primitive.
   */
  public static List<List<BigInteger>> of(BigInteger a, BigInteger b, BigInteger c, long n) {
    PlainForm given = new PlainForm(a, b, c).requireDefinite();
    BigInteger value = BigInteger.valueOf(n);
    BigInteger content = a.gcd(b).gcd(c);
    if (n > Discriminant.GREATEST) {
      throw new BadInputException("representations takes n up to 10^18, not " + n + ".");
    } else if (n <= 0 || value.mod(content).signum() != 0) {
      return n == 0 ? List.of(List.of(ZERO, ZERO)) : List.of();
    }
    // These become the columns of a matrix of determinant 1, whose inverse leads back.
    BigInteger[] u = {ONE, ZERO};
    BigInteger[] v = {ZERO, ONE};
    PlainForm primitive = new PlainForm(a.divide(content), b.divide(content), c.divide(content));
    Representations search = new Representations(primitive.reduced(List.of(u, v)));
    search.solve(value.divide(content).longValue());
    Set<List<BigInteger>> found =
        new TreeSet<>(
            Comparator.<List<BigInteger>, BigInteger>comparing(pair -> pair.get(0))
                .thenComparing(pair -> pair.get(1)));
    for (BigInteger[] point : search.points) {
      BigInteger x = v[1].multiply(point[0]).subtract(v[0].multiply(point[1]));
      BigInteger y = u[0].multiply(point[1]).subtract(u[1].multiply(point[0]));
      if (!given.at(x, y).equals(value)) {
        throw new CheckFailedException(
            given + " does not take " + n + " at (" + x + ", " + y + ").");
      }
      found.add(List.of(x, y));
    }
    return List.copyOf(found);
  }

  private void solve(long n) {
    long[] primes = Primes.dividing(n);
    // As (2ax + by)² = 4an − Dy², this bounds |y|. The 2 covers the rounding.
    double mostY =
        Math.sqrt(reduced.a().multiply(BigInteger.valueOf(4 * n)).divide(d.negate()).doubleValue())
            + 2;
    // A square that divides both D and n makes the roots many, but then there are few y.
    double roots =
        Math.scalb(Math.sqrt(d.gcd(BigInteger.valueOf(4 * n)).doubleValue()), primes.length);
    if (mostY < 4 * roots) {
      tryEachY(n, (long) mostY);
    } else {
      forEachSquare(n, 1, primes, 0);
    }
  }

  private void tryEachY(long n, long most) {
    BigInteger twiceA = reduced.a().shiftLeft(1);
    for (long next = -most; next <= most; next++) {
      BigInteger y = BigInteger.valueOf(next);
      BigInteger square = twiceA.multiply(BigInteger.valueOf(2 * n)).add(d.multiply(y.pow(2)));
      BigInteger root = square.max(ZERO).sqrt();
      BigInteger[] x = root.subtract(reduced.b().multiply(y)).divideAndRemainder(twiceA);
      if (root.pow(2).equals(square) && x[1].signum() == 0) {
        addOrbit(x[0], y);
      }
    }
  }

  /** Finds the solutions for m·g² whose gcd is g times a product of the primes from an index on. */
  private void forEachSquare(long m, long g, long[] primes, int from) {
    BigInteger first = BigInteger.valueOf(m);
    for (long root : roots(m, primes)) {
      BigInteger[] point = {BigInteger.valueOf(g), ZERO};
      if (root < 2 * m
          && PlainForm.of(d, first, BigInteger.valueOf(root))
              .reduced(List.<BigInteger[]>of(point))
              .equals(reduced)) {
        addOrbit(point[0], point[1]);
      }
    }
    for (int i = from; i < primes.length; i++) {
      if (m % primes[i] == 0 && m / primes[i] % primes[i] == 0) {
        forEachSquare(m / primes[i] / primes[i], g * primes[i], primes, i);
      }
    }
  }

  /** Returns the square roots of D mod 4m, by the Chinese remainder theorem. */
  private long[] roots(long m, long[] primes) {
    long modulus = Integers.part(4 * m, 2);
    long[] roots = rootsMod(2, modulus);
    if (LongStream.of(primes).anyMatch(p -> m % p == 0 && Kronecker.symbol(d, p) < 0)) {
      return new long[0];
    }
    for (long p : primes) {
      if (p > 2 && m % p == 0) {
        long power = Integers.part(m, p);
        long inverse =
            BigInteger.valueOf(modulus).modInverse(BigInteger.valueOf(power)).longValue();
        long[] own = rootsMod(p, power);
        long[] joined = new long[roots.length * own.length];
        for (int i = 0; i < joined.length; i++) {
          long root = roots[i / own.length];
          long gap = Math.floorMod(own[i % own.length] - root, power);
          joined[i] = root + modulus * Int128.multiplyMod(gap, inverse, power);
        }
        roots = joined;
        modulus *= power;
      }
    }
    return roots;
  }

  /** Lifts the roots mod p to a power of p. If p divides 2r, all lifts of r are roots, or none. */
  private long[] rootsMod(long p, long power) {
    BigInteger prime = BigInteger.valueOf(p);
    BigInteger residue = d.mod(prime);
    long first =
        p == 2 || residue.signum() == 0
            ? residue.longValue()
            : PlainForm.squareRoot(residue, prime).longValue();
    long[] roots = LongStream.of(first, (p - first) % p).distinct().toArray();
    for (long step = p; step < power; step *= p) {
      LongStream.Builder lifted = LongStream.builder();
      for (long root : roots) {
        BigInteger r = BigInteger.valueOf(root);
        BigInteger excess = d.subtract(r.pow(2)).divide(BigInteger.valueOf(step)).mod(prime);
        if (2 * root % p != 0) {
          lifted.add(
              root
                  + step
                      * excess.multiply(r.shiftLeft(1).modInverse(prime)).mod(prime).longValue());
        } else if (excess.signum() == 0) {
          for (long t = 0; t < p; t++) {
            lifted.add(root + step * t);
          }
        }
      }
      roots = lifted.build().toArray();
    }
    return roots;
  }

  /** Adds a solution with its images under the automorphs: six for −3, four for −4, or else two. */
  private void addOrbit(BigInteger x, BigInteger y) {
    int halfUnits = d.bitLength() < 4 ? Order.halfUnits(-d.longValue()) : 1;
    BigInteger[] point = {x, y};
    for (int i = 0; i < halfUnits; i++) {
      points.add(point);
      points.add(new BigInteger[] {point[0].negate(), point[1].negate()});
      point = new BigInteger[] {point[1].negate(), point[0].add(reduced.b().multiply(point[1]))};
    }
  }
}
