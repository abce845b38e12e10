package io.github.chisum.forms;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A class of primitive, positive definite forms ax² + bxy + cy², held as its one reduced form: |b|
 * ≤ a ≤ c, and b ≥ 0 if |b| = a or a = c. The classes of one discriminant b² − 4ac, which may go
 * down to −10^18, are a group under {@link #times}.
 */
public final class Form implements Serializable {
  private static final long serialVersionUID = 1;

  private final long a;
  private final long b;
  private final long c;

  /** Reduces by Gauss's steps. None makes a or c greater, so none overflows. */
  private Form(long a, long b, long c) {
    for (int steps = 0; ; steps++) {
      // Each step but the last few at least halves a.
      if (a <= 0 || steps > 2 * Long.SIZE) {
        throw new IllegalStateException(
            "A composition has given a form that is not positive definite.");
      }
      if (b > a || b <= -a) {
        long shift = Math.floorDiv(a - b, 2 * a);
        c += shift * (b + a * shift);
        b += 2 * a * shift;
      }
      if (a < c || (a == c && b >= 0)) {
        break;
      }
      long first = a;
      a = c;
      b = -b;
      c = first;
    }
    this.a = a;
    this.b = b;
    this.c = c;
  }

  /** Returns the class of (a, b, c), whose coefficients may be at most 10^18 in size. */
  public static Form of(long a, long b, long c) {
    BigInteger n =
        BigInteger.valueOf(a)
            .multiply(BigInteger.valueOf(c))
            .shiftLeft(2)
            .subtract(BigInteger.valueOf(b).pow(2));
    if (a <= 0
        || Math.max(a, c) > Discriminant.GREATEST
        || n.signum() <= 0
        || n.compareTo(BigInteger.valueOf(Discriminant.GREATEST)) > 0
        || Integers.gcd(Integers.gcd(a, c), Math.abs(b)) != 1) {
      throw new BadInputException(
          text(a, b, c)
              + " is no primitive, positive definite form of discriminant down to -10^18.");
    }
    return new Form(a, b, c);
  }

  /** Returns the principal class, which is the identity of the group. */
  public static Form identity(Discriminant d) {
    return identity(d.n());
  }

  /** Returns the principal class of the order of discriminant −n. */
  static Form identity(long n) {
    return new Form(1, n % 2, (n + 1) / 4);
  }

  /**
   * Returns the class of (p, b, c) with 0 ≤ b ≤ p, for a prime p below 2^30. There is none if χ(p)
   * = −1. Those with 3p² ≤ N generate the group.
   */
  public static Optional<Form> ofPrime(Discriminant d, int p) {
    if (p < 2 || p >= 1 << 30 || !Primes.isPrime(p)) {
      throw new BadInputException(p + " is no prime below 2^30.");
    }
    return d.chi(p) < 0 ? Optional.empty() : Optional.of(ofPrime(d.n(), p));
  }

  /**
   * Returns a prime form of the order of discriminant −n, for a prime that is neither inert nor a
   * factor of its conductor.
   */
  static Form ofPrime(long n, int p) {
    long b = middleOfPrimeForm(n, p);
    return new Form(p, b, (b * b + n) / (4L * p));
  }

  /** Returns the b of that form, from 0 to p. It depends only on n mod 8p. */
  static long middleOfPrimeForm(long n, int p) {
    long root = p == 2 ? (n % 2 == 1 ? 1 : n % 8 / 2) : SquareRoot.mod(-n, p);
    return (root + n) % 2 == 0 ? root : p - root;
  }

  /**
   * Returns every class of a field, by ascending a and then b. They are the products of its
   * generators, so this takes h compositions, which is about √N.
   *
   * @throws BadInputException if h forms cannot fit in Java's heap
   */
  public static List<Form> all(Discriminant d) {
    return Generators.allForms(d.d(), ClassGroup.invariants(d));
  }

  /** Returns the coefficient of x², which is the least value of the form. */
  public long a() {
    return a;
  }

  /** Returns the coefficient of xy. */
  public long b() {
    return b;
  }

  /** Returns the coefficient of y². */
  public long c() {
    return c;
  }

  /** Returns b² − 4ac. */
  public long discriminant() {
    return b * b - 4 * a * c;
  }

  /** Tells whether this is the principal class. */
  public boolean isIdentity() {
    return a == 1;
  }

  /** Tells whether this class is its own inverse. */
  public boolean isAmbiguous() {
    return b == 0 || b == a || a == c;
  }

  /** Returns the class of (a, −b, c). */
  public Form inverse() {
    return new Form(a, -b, c);
  }

  /**
   * Composes two classes of one discriminant, by Dirichlet's united forms.
   *
   * <p>Nothing overflows: as 3a² ≤ 3ac ≤ N ≤ 10^18, a, |b| and the cofactors are below 2^30, and ac
   * is below 2^59. No term here is more than ac or a product of two such numbers, and no sum has
   * more than four terms.
   */
  public Form times(Form other) {
    if (discriminant() != other.discriminant()) {
      throw new BadInputException(this + " and " + other + " differ in their discriminants.");
    }
    // With g = gcd(a, a', mean), the product is (a·a'/g², b' + 2r·a'/g, …).
    long mean = (b + other.b) / 2;
    long first = cofactor(other.a, a);
    long common = Math.floorMod(first * other.a - 1, a) + 1;
    if (common == 1) {
      // This is the usual case, and it spares half of the divisions.
      return product(other, 1, a, other.a, first * (mean - other.b) % a);
    }
    long second = cofactor(mean, common);
    long g = Math.floorMod(second * mean - 1, common) + 1;
    long mine = g == 1 ? a : a / g;
    long rest = (second * mean - g) / common;
    long r = (first * rest % mine * (other.b - mean) - second * (other.c % mine)) % mine;
    return product(other, g, mine, g == 1 ? other.a : other.a / g, r);
  }

  /** Completes a product, given a/g, a'/g and r. */
  private static Form product(Form other, long g, long mine, long theirs, long r) {
    long middle = other.b + theirs * r;
    long last = r * (middle / mine) + (r * (middle % mine) + g * other.c) / mine;
    return new Form(mine * theirs, middle + theirs * r, last);
  }

  /** Returns this class to any power, by repeated squaring. */
  public Form power(long exponent) {
    return group().power(this, exponent);
  }

  /** Powers and orders do not depend on the conductor. */
  private SmallForms group() {
    return new SmallForms(-discriminant(), 1);
  }

  /**
   * Returns the order of this class: the least k above 0 for which its k-th power is the identity.
   */
  public long order() {
    return group().order(this, ClassGroup.classNumberOfOrder(discriminant()));
  }

  /** A stream may hold any three numbers, so they are checked and reduced again. */
  private Object readResolve() {
    return of(a, b, c);
  }

  /** Returns a u with u·x ≡ gcd(x, m) mod m and |u| ≤ m. */
  private static long cofactor(long x, long m) {
    int larger = (int) m;
    int smaller = Math.floorMod((int) x, larger);
    int u = 0;
    for (int next = 1; smaller != 0; ) {
      int quotient = larger / smaller;
      int remainder = larger - quotient * smaller;
      int after = u - quotient * next;
      larger = smaller;
      smaller = remainder;
      u = next;
      next = after;
    }
    return u;
  }

  /** Returns the values, 1 or −1, of {@link BigClassGroup#genusCharacters} on this class. */
  public long[] genus() {
    return BigForm.of(this).genus();
  }

  /** Returns the exponents of this class on {@link ClassGroup#generatorsOfOrder}. */
  public long[] log() {
    return BigForm.of(this).log();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Form form && a == form.a && b == form.b && c == form.c;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(a * 1_000_003 + b);
  }

  @Override
  public String toString() {
    return text(a, b, c);
  }

  private static String text(long a, long b, long c) {
    return "(" + a + ", " + b + ", " + c + ")";
  }
}
