package io.github.chisum.engine.series;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.CharacterTable;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.engine.rows.Laws;
import io.github.chisum.engine.rows.Sums;
import java.util.stream.LongStream;

/**
 * h and every E_k(B) of one field in about √(NB) steps, by Poisson summation. With σ = √(π/(NB))
 * and X = kN/B,
 *
 * <pre>
 * V_j    = Σ χ(y)·exp(−σ²y²)/y   over y ≥ 1, y ≡ j mod B
 * U_k    = Σ χ(x)·erfc(σy)       over x above X, with y = Bx − kN
 * S(k/B) = (√N/π)·Σ (1 − cos(2πjk/B))·V_j + U_0 − (U_k + U_(B−k))/2 + χ(X)/2
 * 2h/w   = (√N/π)·Σ V_j + U_0
 * </pre>
 *
 * <p>χ is split as χ₁χ₂, where χ₁ belongs to the primes of B and has a short period. Then χ₂(x) =
 * χ₂(B)·χ₂(y), so both sums need χ₂ at small y alone.
 */
public final class Series {

  private final Discriminant d;
  private final int base;
  private final double sigma;
  private final long terms;
  private final byte[] chi1;
  private final long d2;

  private Series(Discriminant d, int base) {
    this.d = d;
    this.base = base;
    sigma = SeriesBound.sigma(d.n(), base);
    terms = SeriesBound.terms(d.n(), base);
    long d1 = partAt(base, d.n());
    d2 = d.d() / d1;
    chi1 = CharacterTable.period(d1);
  }

  /** Returns the discriminant of χ₁, which is the part of −n at the primes of the base. */
  static long partAt(int base, long n) {
    // A fundamental discriminant has 2 at most three times, and each other prime once.
    long period = Integers.gcd(n, (long) base * base * base);
    // Of the two factors, an odd one must be 1 mod 4.
    long odd = period % 2 == 1 ? period : -n / period;
    return Math.floorMod(odd, 4) == 1 ? period : -period;
  }

  /** Returns h, and E_0(B) … E_(B−1)(B) on this thread. B = 1 is the quickest way to h. */
  public static Sums sums(Discriminant d, int base) {
    return sums(d, base, Progress.NONE);
  }

  /** Returns them on the cores that the progress allows. */
  public static Sums sums(Discriminant d, int base, Progress progress) {
    return progress.allowsAllCores()
        ? sumsInParallel(d, base, progress)
        : of(d, base).run(false, Runtime.getRuntime().maxMemory() / 16, progress);
  }

  /**
   * Returns h and every E_k(B) using all cores, checks h by genus theory, and tells progress each
   * share of the work as it is done.
   */
  public static Sums sumsInParallel(Discriminant d, int base, Progress progress) {
    Sums sums = of(d, base).run(true, Runtime.getRuntime().maxMemory() / 2, progress);
    Laws.checkGenus(d.n(), "h", sums.h(), d.primeDiscriminants().length);
    return sums;
  }

  /** Refuses an N beyond the limit of the sums. */
  public static void requireWithinLimit(long n) {
    if (n > Discriminant.LIMIT) {
      throw new BadInputException(
          -n + " is out of reach for sums of χ: there |D| may be at most 10^16.");
    }
  }

  static Series of(Discriminant d, int base) {
    requireWithinLimit(d.n());
    return new Series(d, base == 1 ? 1 : Bases.require(base));
  }

  Sums run(boolean parallel, long memory, Progress progress) {
    CharacterSieve chi2 =
        new CharacterSieve(d2, (int) Math.min(terms / 2 + 2, Math.min(memory, 1 << 30)));
    double[] total = new double[2 * base];
    // A wave ends at twice its start, so it needs only values from the waves before.
    for (long start = 1; start <= terms; start *= 2) {
      long known = start;
      long end = Math.min(2 * start, terms + 1);
      LongStream chunks = LongStream.range(0, Integers.ceilDiv(end - start, SeriesBound.CHUNK));
      (parallel ? chunks.parallel() : chunks)
          .forEach(
              chunk -> {
                long from = known + chunk * SeriesBound.CHUNK;
                int length = (int) Math.min(SeriesBound.CHUNK, end - from);
                double[] part = sumChunk(from, chi2.values(from, length, known));
                synchronized (total) {
                  for (int i = 0; i < part.length; i++) {
                    total[i] += part[i];
                  }
                  progress.advance((double) length / terms);
                }
              });
    }
    return assemble(total);
  }

  /** Returns a chunk's share of V_0 … V_(B−1), and then of U_0 … U_(B−1) without χ₂(B). */
  private double[] sumChunk(long from, byte[] chi2) {
    double[] part = new double[2 * base];
    int period = chi1.length;
    int stride = base % period;
    for (int k = 0; k < base; k++) {
      int i = Math.floorMod(k - from, base);
      int phase = (int) ((from + i) % period);
      double v = 0;
      for (double y = (double) (from + i); i < chi2.length; i += base, y += base) {
        v += chi1[phase] * chi2[i] * Gaussian.exp(sigma * y) / y;
        phase += phase + stride < period ? stride : stride - period;
      }
      part[k] = v;

      // kN itself could overflow, so N is taken apart mod B.
      long rest = k * (d.n() % base);
      i = Math.floorMod(-rest - from, base);
      phase = (int) ((k * (d.n() / base) + (from + i + rest) / base) % period);
      double u = 0;
      for (double y = (double) (from + i); i < chi2.length; i += base, y += base) {
        u += chi1[phase] * chi2[i] * Gaussian.erfc(sigma * y);
        phase = phase + 1 < period ? phase + 1 : 0;
      }
      part[base + k] = u;
    }
    return part;
  }

  private Sums assemble(double[] total) {
    double scale = Math.sqrt((double) d.n()) / Math.PI;
    int sign = Kronecker.symbol(d2, base);
    double[] versine = new double[base];
    double plain = 0;
    for (int j = 0; j < base; j++) {
      versine[j] = 1 - Math.cos(2 * Math.PI * j / base);
      plain += total[j];
    }
    double bound = SeriesBound.error(d.n(), base, terms);
    double u0 = sign * total[base];
    long h = nearest(d.n(), "h", d.halfUnits() * (scale * plain + u0), d.halfUnits() * bound);
    long[] e = new long[base];
    for (int k = 1; k < base; k++) {
      double v = 0;
      for (int j = 0; j < base; j++) {
        v += versine[j * k % base] * total[j];
      }
      long rest = k * (d.n() % base);
      int atEnd = rest % base == 0 ? d.chi(k * (d.n() / base) + rest / base) : 0;
      double edges = sign * (total[base + k] + total[2 * base - k]);
      long s = nearest(d.n(), "a sum of χ", scale * v + u0 + (atEnd - edges) / 2, bound);
      e[k - 1] += s;
      e[k] -= s;
    }
    return new Sums(h, e);
  }

  /** Returns the one integer within the bound of the value. */
  static long nearest(long n, String name, double value, double bound) {
    long integer = Math.round(value);
    if (!(bound < 0.5 && Math.abs(value - (double) integer) <= bound)) {
      throw new CheckFailedException(
          n,
          "the series gives "
              + name
              + " = "
              + value
              + ", which its error bound "
              + bound
              + " does not tie to one integer");
    }
    return integer;
  }
}
