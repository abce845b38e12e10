package io.github.chisum.engine.series;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.CharacterTable;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The formula of {@link Series} for many fields that lie close together, in a base up to 120.
 *
 * <p>Fields with the same χ₁ go side by side, and share their weights. Let g = gcd(N, B). Then g
 * divides every y in U, so with the width σ = √(πg/(NB)) in V, and σ/g in U, both sums take χ₂ at
 * the same y, with the weights of the base B/g. All else depends only on y mod the least common
 * multiple of B and the period of χ₁.
 */
public final class WindowSeries {
  public static final int GREATEST_BASE = 120;

  private final int base;
  private final ClassSums classes;

  /** 1 − cos(2πjk/B), for k and j up to B/2. */
  private final double[][] versines;

  private final long[] d2 = new long[SeriesLoops.LANES];
  private final double[] v;
  private final double[] u;

  /** Prepares for every N up to the limit. */
  public WindowSeries(int base, long limit) {
    this(base, limit, ClassSums.KEPT);
  }

  WindowSeries(int base, long limit, int kept) {
    this.base = base;
    // A smaller base may round its cut up, and the weights reach past the last field.
    classes =
        new ClassSums(
            Kernels.loops(SeriesLoops.class, "VectorSeries", SeriesLoops::new),
            Math.toIntExact(SeriesBound.terms(limit + limit / 8 + 16, base) * 9 / 8),
            kept);
    versines = new double[base / 2 + 1][base / 2 + 1];
    for (int k = 0; k <= base / 2; k++) {
      for (int j = 0; j <= base / 2; j++) {
        versines[k][j] = 1 - Math.cos(2 * Math.PI * (j * k % base) / base);
      }
    }
    v = new double[base / 2 + 1];
    u = new double[base];
  }

  /**
   * Sets h for some fields, and E_k(B) for k below B/2, by k and then by row. It runs the progress
   * every moment.
   *
   * @throws CheckFailedException if a value is not within its bound of an integer
   */
  public void fill(Rows rows, long[][] e, Progress progress) {
    Map<Long, List<Integer>> alike = new TreeMap<>();
    for (int row = 0; row < rows.size; row++) {
      long d1 = Series.partAt(base, rows.n[row]);
      long rest = rows.n[row] / Math.abs(d1);
      alike
          .computeIfAbsent(16 * d1 + (rest % 2 == 0 ? rest % 16 : 1), key -> new ArrayList<>())
          .add(row);
    }
    alike.forEach((key, members) -> new Progression(key >> 4, rows, e).fill(members, progress));
  }

  /** The fields of one χ₁, whose other factors lie in one arithmetic progression. */
  private final class Progression {
    private final long d1;
    private final byte[] chi1;
    private final int g;
    private final int modulus;
    private final Rows rows;
    private final long[][] e;

    // The N whose weights are in use, the last that may share them, and the error without sharing.
    private long centre;
    private long last;
    private double error;

    Progression(long d1, Rows rows, long[][] e) {
      this.d1 = d1;
      this.rows = rows;
      this.e = e;
      chi1 = CharacterTable.period(d1);
      g = (int) Integers.gcd(chi1.length, base);
      modulus = base / g * chi1.length;
    }

    void fill(List<Integer> members, Progress progress) {
      for (int from = 0, count; from < members.size(); from += count) {
        progress.poll();
        long first = rows.n[members.get(from)];
        long reach = SeriesBound.reach(first, base / g);
        long end = first + Math.min(reach, (long) ClassSums.span(first / d1) * chi1.length - 1);
        for (count = 0;
            count < d2.length
                && from + count < members.size()
                && rows.n[members.get(from + count)] <= end;
            count++) {
          d2[count] = -rows.n[members.get(from + count)] / d1;
        }
        if (-d2[count - 1] * d1 > last) {
          centre = first + reach / 2;
          last = first + reach;
          // The greatest N has the greatest tails and the most terms.
          long terms = SeriesBound.terms(last, base / g);
          error = SeriesBound.error(last, base / g, terms);
          classes.setWeights(SeriesBound.sigma(centre, base / g), (int) terms);
        }
        classes.compute(d2, count, rows.n[members.get(members.size() - 1)] / chi1.length, modulus);
        for (int i = 0; i < count; i++) {
          collect(i);
          assemble(members.get(from + i), d2[i]);
        }
      }
    }

    /** Sets V_j + V_(B−j), and U_k without the factor χ₂(B)·χ₂(g). No kN comes near 2^63. */
    private void collect(int i) {
      long n = -d2[i] * d1;
      int period = chi1.length;
      Arrays.fill(v, 0);
      for (int r = 0; r < modulus; r++) {
        v[Math.min(r % base, base - r % base)] += chi1[r % period] * classes.ofExp(i, r);
      }
      for (int k = 0; k < base; k++) {
        long x = Integers.ceilDiv(k * n, base);
        int r = (int) (base * x - k * n) / g;
        u[k] = 0;
        for (int t = (int) (x % period);
            r < modulus;
            r += base / g, t = t + 1 < period ? t + 1 : 0) {
          u[k] += chi1[t] * classes.ofErfc(i, r);
        }
      }
    }

    private void assemble(int row, long other) {
      long n = rows.n[row];
      double scale = Math.sqrt((double) n) / Math.PI;
      int sign = Kronecker.symbol(other, (long) base * g);
      double bound = error + SeriesBound.sharing(n, centre, base / g);
      int halfUnits = n == 3 ? 3 : n == 4 ? 2 : 1;
      double plain = 0;
      for (double one : v) {
        plain += one;
      }
      rows.h[row] =
          Math.toIntExact(
              Series.nearest(n, "h", halfUnits * (scale * plain + sign * u[0]), halfUnits * bound));
      long before = 0;
      for (int k = 1; k <= base / 2; k++) {
        double cosines = 0;
        for (int j = 1; j < v.length; j++) {
          cosines += versines[k][j] * v[j];
        }
        int atEnd = n <= base && k * n % base == 0 ? Kronecker.symbol(-n, k * n / base) : 0;
        double value = scale * cosines + sign * (u[0] - (u[k] + u[base - k]) / 2) + atEnd / 2.0;
        long sum = Series.nearest(n, "a sum of χ", value, bound);
        e[k - 1][row] = sum - before;
        before = sum;
      }
    }
  }
}
