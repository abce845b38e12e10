package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Large;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * A positive definite form in BigInteger, with Dirichlet's composition as the textbooks give it. It
 * shares no arithmetic with the search, so it judges that in the tests, checks each class group
 * past 10^18, and does all the arithmetic past 10^36.
 */
@Internal
public record PlainForm(BigInteger a, BigInteger b, BigInteger c) {
  private static final int MOST_BITS = 8192;

  /** Returns the form of discriminant d that starts with a and b. */
  public static PlainForm of(BigInteger d, BigInteger a, BigInteger b) {
    return new PlainForm(a, b, b.pow(2).subtract(d).divide(a.shiftLeft(2)));
  }

  /** Returns (p, b, c) with 0 ≤ b ≤ p for a prime p, if d has such a form and it is primitive. */
  public static Optional<PlainForm> ofPrime(BigInteger d, long p) {
    if (Kronecker.symbol(d, p) < 0) {
      return Optional.empty();
    }
    BigInteger prime = BigInteger.valueOf(p);
    BigInteger root =
        p == 2
            ? BigInteger.valueOf(d.testBit(0) ? 1 : (d.intValue() & 7) / 2)
            : squareRoot(d.mod(prime), prime);
    return Optional.of(of(d, prime, root.testBit(0) == d.testBit(0) ? root : prime.subtract(root)))
        .filter(PlainForm::isPrimitive);
  }

  /** Takes a root of a square mod an odd prime, by the method of Tonelli and Shanks. */
  static BigInteger squareRoot(BigInteger square, BigInteger p) {
    int twos = p.subtract(BigInteger.ONE).getLowestSetBit();
    BigInteger odd = p.shiftRight(twos);
    long nonresidue = 2;
    while (Kronecker.symbol(nonresidue, p.longValue()) >= 0) {
      nonresidue++;
    }
    BigInteger unit = BigInteger.valueOf(nonresidue).modPow(odd, p);
    BigInteger root = square.modPow(odd.add(BigInteger.ONE).shiftRight(1), p);
    // The root's square is the wanted one times this error, whose order is halved in each round.
    BigInteger error = square.modPow(odd, p);
    for (int i = twos - 2; i >= 0; i--) {
      BigInteger next = unit.pow(2).mod(p);
      if (!error.modPow(BigInteger.ONE.shiftLeft(i), p).equals(BigInteger.ONE)) {
        root = root.multiply(unit).mod(p);
        error = error.multiply(next).mod(p);
      }
      unit = next;
    }
    return root;
  }

  public BigInteger discriminant() {
    return b.pow(2).subtract(a.multiply(c).shiftLeft(2));
  }

  BigInteger at(BigInteger x, BigInteger y) {
    return a.multiply(x).add(b.multiply(y)).multiply(x).add(c.multiply(y.pow(2)));
  }

  /** Refuses it unless it is positive definite, with a discriminant within the limit of forms. */
  PlainForm requireDefinite() {
    BigInteger d = discriminant();
    if (d.signum() >= 0) {
      throw new BadInputException(
          this + " is not positive definite: its discriminant is not negative.");
    } else if (a.signum() < 0) {
      throw new BadInputException(this + " is not positive definite: its values are negative.");
    }
    requireDiscriminant(d);
    return this;
  }

  /** Refuses what is not the discriminant of such a form. */
  static void requireDiscriminant(BigInteger d) {
    if (d.abs().bitLength() > MOST_BITS) {
      throw new BadInputException(
          "The discriminant of a form may have 8,192 bits at most, not "
              + d.abs().bitLength()
              + ".");
    } else if (d.signum() >= 0 || !Large.passesLimitOfLongs(d)) {
      Large.requireOrder(d);
    } else if (d.testBit(1)) {
      throw new BadInputException(
          d + " is no discriminant, since it is " + (d.intValue() & 3) + " mod 4.");
    }
  }

  @Override
  public String toString() {
    return "(" + a + ", " + b + ", " + c + ")";
  }

  public boolean isPrimitive() {
    return a.gcd(b).gcd(c).equals(BigInteger.ONE);
  }

  /** Returns the reduced form of its class. */
  public PlainForm reduced() {
    return reduced(List.of());
  }

  /** Reduces it, and moves each point (x, y) to where the reduced form takes the same value. */
  PlainForm reduced(List<BigInteger[]> points) {
    PlainForm form = this;
    while (true) {
      // The substitution x → x + ty brings b into the range from −a to a.
      BigInteger[] parts = form.a.subtract(form.b).divideAndRemainder(form.a.shiftLeft(1));
      BigInteger t = parts[1].signum() < 0 ? parts[0].subtract(BigInteger.ONE) : parts[0];
      BigInteger half = form.b.add(form.a.multiply(t));
      BigInteger middle = half.shiftLeft(1).subtract(form.b);
      BigInteger last = form.c.add(half.multiply(t));
      int order = form.a.compareTo(last);
      for (BigInteger[] point : points) {
        point[0] = point[0].subtract(t.multiply(point[1]));
      }
      if (order < 0 || (order == 0 && middle.signum() >= 0)) {
        return new PlainForm(form.a, middle, last);
      } else if (last.signum() <= 0) {
        throw new IllegalStateException("a form is not positive definite.");
      }
      for (BigInteger[] point : points) {
        BigInteger x = point[0];
        point[0] = point[1];
        point[1] = x.negate();
      }

      form = new PlainForm(last, middle.negate(), form.a);
    }
  }

  /**
   * With g = gcd(a, a', m) = ua + va' + wm for the mean m of b and b', the product starts with
   * aa'/g² and (uab' + va'b + w(bb' + D)/2)/g.
   */
  public PlainForm times(PlainForm other) {
    BigInteger d = discriminant();
    BigInteger[] first = bezout(a, other.a);
    BigInteger[] second = bezout(first[0], b.add(other.b).shiftRight(1));
    BigInteger g = second[0];
    BigInteger product = a.multiply(other.a).divide(g.pow(2));
    BigInteger middle =
        first[1]
            .multiply(a)
            .multiply(other.b)
            .add(first[2].multiply(other.a).multiply(b))
            .multiply(second[1])
            .add(second[2].multiply(b.multiply(other.b).add(d).shiftRight(1)))
            .divide(g);
    return of(d, product, middle.mod(product.shiftLeft(1))).reduced();
  }

  /** Returns g = gcd(x, y) and then u and v with g = ux + vy, for x above 0. */
  private static BigInteger[] bezout(BigInteger x, BigInteger y) {
    BigInteger g = x.gcd(y);
    BigInteger v = y.divide(g).modInverse(x.divide(g));
    return new BigInteger[] {g, g.subtract(v.multiply(y)).divide(x), v};
  }

  /** Returns a power with an exponent above 0, reduced. */
  public PlainForm power(long exponent) {
    if (exponent == 1) {
      return reduced();
    }
    PlainForm half = power(exponent / 2);
    return exponent % 2 == 0 ? half.times(half) : half.times(half).times(this);
  }
}
