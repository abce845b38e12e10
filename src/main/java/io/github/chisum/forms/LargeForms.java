package io.github.chisum.forms;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Int128;
import io.github.chisum.arithmetic.Kronecker;
import java.math.BigInteger;

/**
 * The forms of a discriminant down to −10^36, composed by Shanks's NUCOMP in 64 and 128 bits.
 *
 * <p>Let f and g = (a', b', c') be reduced, and let s be the greatest common divisor of a, a' and
 * (b + b')/2. Dirichlet's product is g/a on the lattice with the basis u = (a/s, 0) and v = (k, s),
 * where k is the number that unites the two forms. Euclid's steps on the first coordinates give a
 * short basis, and so a form that is nearly reduced, without ever forming the long coefficients.
 *
 * <p>Nothing overflows. A reduced form has |b| ≤ a ≤ √(N/3) &lt; 2^60, and c ≤ N/3 &lt; 2^119.
 * Euclid's steps keep x_u·|y_v| + x_v·|y_u| = a, so no coordinate passes a. They stop at the first
 * v with a'x_v² ≤ c'y_v², when u still has a'x_u² ≥ c'y_u². As g is reduced, g(u) ≤ 3a'x_u² and
 * g(v) ≤ 3c'y_v², and the product of these bounds is at most 9a'c'·a² ≤ 3N·a². The vector with the
 * lesser bound therefore gives a first coefficient A ≤ √(3N) &lt; 2^61, and B² = 4AC − N ≤ 11N
 * gives |B| &lt; 2^62. The doubles that make these choices err by a few parts in 2^53, and both
 * limits have over a fourth to spare. The numerators 2A·a and B·a are below 2^122, so arithmetic
 * mod 2^128 gives them exactly.
 */
final class LargeForms implements FormGroup<LargeForms.Reduced> {
  /** A reduced form. */
  record Reduced(long a, long b, Int128 c) {}

  private final BigInteger n;
  private final Int128 wide;
  private final double approximately;

  LargeForms(BigInteger n) {
    this.n = n;
    wide = Int128.of(n);
    approximately = n.doubleValue();
  }

  /** Reduces the form that starts with a &lt; 2^61 and |b| &lt; 2^62, by Gauss's steps. */
  Reduced reduce(long first, long second) {
    long a = first;
    long b = second;
    // Each step but the last few at least halves a.
    for (int steps = 0; a > 0 && steps < 2 * Long.SIZE; steps++) {
      if (b > a || b <= -a) {
        b = a - Math.floorMod(a - b, 2 * a);
      }
      Int128 c = Int128.product(b, b).plus(wide).divideExactly(4 * a);
      if (c.high() >>> 56 != 0) {
        break;
      } else if (c.high() != 0 || Long.compareUnsigned(c.low(), a) >= 0) {
        return new Reduced(a, c.high() == 0 && c.low() == a ? Math.abs(b) : b, c);
      }
      a = c.low();
      b = -b;
    }
    throw contradiction("a composition has given a form of another discriminant");
  }

  @Override
  public Reduced times(Reduced f, Reduced g) {
    if (f.a > g.a) {
      return times(g, f);
    }
    long mean = (f.b + g.b) / 2;
    Cofactor first = Cofactor.of(g.a, f.a);
    if (first.gcd == 1) {
      return onLattice(g, f.a, 1, Int128.multiplyMod(first.u, mean - g.b, f.a));
    }
    Cofactor second = Cofactor.of(mean, first.gcd);
    long s = second.gcd;
    long modulus = f.a / s;
    long rest = Int128.product(second.u, mean).plus(-s).divideExactly(first.gcd).low();
    long k =
        Int128.multiplyMod(
                Int128.multiplyMod(first.u % modulus, rest, modulus), g.b - mean, modulus)
            - Int128.multiplyMod(g.c.mod(modulus), second.u, modulus);
    return onLattice(g, f.a, s, k < 0 ? k + modulus : k);
  }

  /** Returns the class of g/a on the lattice of (a/s, 0) and (k, s). */
  private Reduced onLattice(Reduced g, long a, long s, long k) {
    // This is √(c'/a').
    double slope = Math.sqrt((double) g.b * (double) g.b + approximately) / (2 * (double) g.a);
    long ux = s == 1 ? a : a / s;
    long uy = 0;
    long vx = k;
    long vy = s;
    long sign = 1;
    while ((double) vx > slope * Math.abs((double) vy)) {
      long quotient = ux / vx;
      long x = ux - quotient * vx;
      long y = uy - quotient * vy;
      ux = vx;
      uy = vy;
      vx = x;
      vy = y;
      sign = -sign;
    }
    boolean isU = (double) ux <= slope * Math.abs((double) vy);
    long x = isU ? ux : vx;
    long y = isU ? uy : vy;
    // The gradient of g at the shorter vector gives both coefficients.
    Int128 alongX = Int128.product(2 * g.a, x).plus(Int128.product(g.b, y));
    Int128 alongY = g.c.times(2 * y).plus(Int128.product(g.b, x));
    long twice = alongX.times(x).plus(alongY.times(y)).divideExactly(a).low();
    long middle =
        alongX.times(isU ? vx : ux).plus(alongY.times(isU ? vy : uy)).divideExactly(a).low();
    return reduce(twice / 2, isU ? sign * middle : -sign * middle);
  }

  /** The greatest common divisor of x and m &gt; 0, and a u with u·x ≡ gcd mod m and |u| ≤ m. */
  private record Cofactor(long gcd, long u) {
    static Cofactor of(long x, long m) {
      long larger = m;
      long smaller = Math.floorMod(x, m);
      long u = 0;
      for (long next = 1; smaller != 0; ) {
        long quotient = larger / smaller;
        long remainder = larger - quotient * smaller;
        long after = u - quotient * next;
        larger = smaller;
        smaller = remainder;
        u = next;
        next = after;
      }
      return new Cofactor(larger, u);
    }
  }

  @Override
  public Reduced identity() {
    return reduce(1, wide.low() & 1);
  }

  @Override
  public Reduced inverse(Reduced form) {
    return form.b == form.a || form.c.equals(new Int128(0, form.a))
        ? form
        : new Reduced(form.a, -form.b, form.c);
  }

  @Override
  public long a(Reduced form) {
    return form.a;
  }

  @Override
  public long b(Reduced form) {
    return form.b;
  }

  @Override
  public boolean holds(Reduced form) {
    return form.c
        .toBigInteger()
        .multiply(BigInteger.valueOf(4 * form.a))
        .subtract(BigInteger.valueOf(form.b).pow(2))
        .equals(n);
  }

  @Override
  public int chi(int p) {
    boolean ofConductor =
        p == 2 ? !Discriminant.hasFundamentalResidue(wide.low()) : wide.mod((long) p * p) == 0;
    return ofConductor ? -1 : Kronecker.symbol(n.negate(), p);
  }

  @Override
  public Reduced ofPrime(int p) {
    return reduce(p, Form.middleOfPrimeForm(wide.mod(8L * p), p));
  }

  @Override
  public boolean isGeneratedBy(int p) {
    return p > 1 << 24;
  }

  @Override
  public BigInteger n() {
    return n;
  }
}
