package io.github.chisum.theory;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import java.util.Arrays;

/**
 * The character χ of a field, by the cases of the paper's section 1. It equals the Kronecker symbol
 * (D/x). Making one tabulates a period, which takes N steps and N bytes.
 */
public final class Chi {
  /** The greatest N. Up to it, no sum in this package overflows for any int base. */
  public static final int LIMIT = 100_000_000;

  /** The paper's kinds of discriminant, for the field Q(√m). */
  public enum Type {
    /** D = m ≡ 1 mod 4, and χ(x) is the Jacobi symbol (x/|m|). */
    ODD,
    /** D = 4m with m ≡ 3 mod 4, and χ(x) = χ₄(x)·(x/|m|). */
    D1,
    /** D = 8n with n ≡ 1 mod 4, and χ(x) = χ₈(x)·(x/|n|). */
    D2,
    /** D = 8n with n ≡ 3 mod 4, and χ(x) = χ₄(x)·χ₈(x)·(x/|n|). */
    D3
  }

  private final Discriminant discriminant;
  private final byte[] period;

  private Chi(Discriminant discriminant) {
    if (discriminant.n() > LIMIT) {
      throw new BadInputException(
          "Sums term by term reach N = 10^8, and D = " + discriminant + " is beyond that.");
    }
    this.discriminant = discriminant;
    period = new byte[(int) discriminant.n()];
    Type type = type();
    long odd = period.length >> Integer.numberOfTrailingZeros(period.length);
    for (int x = 0; x < period.length; x++) {
      int atTwo =
          switch (type) {
            case ODD -> 1;
            case D1 -> chi4(x);
            case D2 -> chi8(x);
            case D3 -> chi4(x) * chi8(x);
          };
      period[x] = (byte) (atTwo == 0 ? 0 : atTwo * Kronecker.symbol(x, odd));
    }
  }

  /** Returns the character of the fundamental discriminant d, which is below 0. */
  public static Chi of(long d) {
    return new Chi(new Discriminant(d));
  }

  /** Returns χ(x), for any x. */
  public int at(long x) {
    return period[x >= 0 && x < period.length ? (int) x : Math.floorMod(x, period.length)];
  }

  /** Returns D. */
  public Discriminant discriminant() {
    return discriminant;
  }

  /** Returns N = |D|, the period. */
  public long n() {
    return period.length;
  }

  /** Returns which of the paper's cases D falls under. */
  public Type type() {
    long m = discriminant.radicand();
    return switch (Math.floorMod(m, 4)) {
      case 1 -> Type.ODD;
      case 3 -> Type.D1;
      default -> Math.floorMod(m / 2, 4) == 1 ? Type.D2 : Type.D3;
    };
  }

  /** Returns E_k(B), the sum of χ(x) over kN/B &lt; x ≤ (k + 1)N/B, for any B ≥ 2. */
  public long intervalSum(int k, int base) {
    Expansion.requireBase(base);
    if (k < 0 || k >= base) {
      throw new BadInputException(
          "In base " + base + ", k runs from 0 to B − 1, and not to " + k + ".");
    }
    long sum = 0;
    long last = (k + 1) * n() / base;
    for (long x = k * n() / base + 1; x <= last; x++) {
      sum += at(x);
    }
    return sum;
  }

  /** Returns E_0(B) … E_(B−1)(B). B may share a factor with N, or exceed it. */
  public long[] intervalSums(int base) {
    Expansion.requireBase(base);
    long[] sums = new long[base];
    Arrays.setAll(sums, k -> intervalSum(k, base));
    return sums;
  }

  private static int chi4(int x) {
    return x % 2 == 0 ? 0 : x % 4 == 1 ? 1 : -1;
  }

  private static int chi8(int x) {
    return x % 2 == 0 ? 0 : x % 8 == 1 || x % 8 == 7 ? 1 : -1;
  }
}
