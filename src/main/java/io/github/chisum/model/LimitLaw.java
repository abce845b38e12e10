package io.github.chisum.model;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.rows.SumFormulas;
import io.github.chisum.stats.Bins;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;

/**
 * The distributions of the sums of a base with one companion, which is 5, 8, 10 or 12, in a {@link
 * RandomModel}, which those of the fields approach as N grows. A share is right to 10^−7, and to 1%
 * of itself down to 10^−10.
 */
public final class LimitLaw {
  /** Bins with a smaller share than this are left out, since rounding errors would show in them. */
  public static final double LEAST_SHARE = 1e-12;

  private static final Map<List<Object>, LimitLaw> LAWS = new ConcurrentHashMap<>();

  /** What a sum is divided by. */
  public enum Scale {
    SQRT_N,
    H;

    /** Returns its name in the column {@code scale}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The share of the values in [from, to). */
  public record Bin(double from, double to, double share) {}

  private final int base;
  private final Companion companion;
  private final ProductMoments moments;
  private final JointLaw joint;

  LimitLaw(RandomModel model, int base, JointLaw.Resolution resolution) {
    this.base = base;
    companion = new SumFormulas(base).companions().get(0);
    moments = ProductMoments.of(model, base, companion);
    joint = new JointLaw(model, base, companion, resolution);
  }

  /** Tells whether a base has a law. */
  public static boolean covers(int base) {
    return SumFormulas.covers(base) && new SumFormulas(base).companions().size() == 1;
  }

  /** Returns the law of the twelfths. */
  public static LimitLaw of(RandomModel model) {
    return of(model, 12);
  }

  /** Returns the law of a base. The first call for each model and base computes it. */
  public static LimitLaw of(RandomModel model, int base) {
    if (!covers(base)) {
      throw new BadInputException(
          "The limit law is computed in the bases 5, 8, 10 and 12, and not in base " + base + ".");
    }
    return LAWS.computeIfAbsent(
        List.of(model, base), absent -> new LimitLaw(model, base, JointLaw.Resolution.of(base)));
  }

  /** Returns the law of E_k(12) on a scale, within a class, for k from 0 to 11. */
  public Sum sum(FieldClass fields, int k, Scale scale) {
    return sum(p -> p == 2 ? fields.chi2() : fields.chi3(), k, scale);
  }

  /** Returns the law of E_k(B) on a scale, for the fields with the given χ at the primes of B. */
  public Sum sum(IntUnaryOperator chi, int k, Scale scale) {
    // The ratios h/(U√N) and G_t/(V√N).
    double ofU = 1 / Math.PI;
    double ofV = Math.sqrt(companion.t()) / Math.PI;
    for (long p : Primes.dividing(base)) {
      double share = (double) chi.applyAsInt((int) p) / (double) p;
      ofU /= 1 - share;
      ofV /= 1 - share * companion.twist(p);
    }
    SumFormulas formulas = new SumFormulas(base);
    double alpha = formulas.coefficient(Companion.SELF, k, chi) / 8.0;
    double beta = formulas.coefficient(companion, k, chi) / 8.0 * ofV;
    return scale == Scale.SQRT_N
        ? new Sum(scale, alpha * ofU, beta)
        : new Sum(scale, alpha, beta / ofU);
  }

  /** The law of α·U + β·V on the scale √N, or of α + β·V/U on the scale h. */
  public final class Sum {
    private final Scale scale;
    private final double alpha;
    private final double beta;

    private Sum(Scale scale, double alpha, double beta) {
      this.scale = scale;
      this.alpha = alpha;
      this.beta = beta;
    }

    /** Returns its mean, which is an Euler product. Its scale must be √N. */
    public double mean() {
      return moments.mean(alpha, beta);
    }

    /** Returns its variance, on that scale too. */
    public double variance() {
      return moments.variance(alpha, beta);
    }

    /** Tells whether it is always α. Otherwise no single value has a share of its own. */
    private boolean isConstant() {
      return beta == 0 && (scale == Scale.H || alpha == 0);
    }

    /** Returns the share of the values that are at most x. */
    public double atMost(double x) {
      if (isConstant()) {
        return alpha <= x ? 1 : 0;
      }
      boolean rising = (beta == 0 ? alpha : beta) > 0;
      double share;
      if (beta == 0) {
        share = joint.shareOfU(x / alpha);
      } else if (scale == Scale.H || x == 0) {
        share = joint.shareOfRatio((x - alpha) / beta);
      } else {
        share = joint.shareOfCombination(rising ? alpha : -alpha, Math.abs(beta), rising ? x : -x);
      }
      share = rising ? share : 1 - share;
      // What is left of a share of 0 or 1 is rounding.
      return share < 1e-14 ? 0 : share > 1 - 1e-14 ? 1 : share;
    }

    /** Returns the share of the values that are less than x. */
    public double below(double x) {
      return isConstant() && alpha == x ? 0 : atMost(x);
    }

    /**
     * Returns the left edge and the share of each of its {@link #bins}, as the report draws them.
     */
    public List<float[]> points() {
      return bins().stream()
          .map(bin -> new float[] {(float) bin.from(), (float) bin.share()})
          .toList();
    }

    /** Returns the bins of the table {@code histogram} that have the least share, ascending. */
    public List<Bin> bins() {
      double width = 1.0 / Bins.IN_A_UNIT;
      double from = 0;
      while (below(from) >= LEAST_SHARE) {
        from -= 8 * width;
      }
      List<Bin> bins = new ArrayList<>();
      for (double passed = below(from); passed <= 1 - LEAST_SHARE; from += width) {
        double next = below(from + width);
        if (next - passed >= LEAST_SHARE) {
          bins.add(new Bin(from, from + width, next - passed));
        }
        passed = next;
      }
      return bins;
    }
  }
}
