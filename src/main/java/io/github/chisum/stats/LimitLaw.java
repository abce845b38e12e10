package io.github.chisum.stats;

import io.github.chisum.Internal;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Twelfths;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The distributions of the twelfths in a {@link RandomModel}, which those of the fields approach as
 * N grows. A share is right to 10^−7, and to 1% of itself down to 10^−10.
 */
@Internal
public final class LimitLaw {
  /** Bins with a smaller share than this are left out, since rounding errors would show in them. */
  public static final double LEAST_SHARE = 1e-12;

  private static final Map<RandomModel, LimitLaw> LAWS = new ConcurrentHashMap<>();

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

  private final JointLaw joint;

  LimitLaw(RandomModel model, JointLaw.Resolution resolution) {
    joint = new JointLaw(model, resolution);
  }

  /** Returns the law of a model. The first call for each model computes it. */
  public static LimitLaw of(RandomModel model) {
    return LAWS.computeIfAbsent(model, absent -> new LimitLaw(model, JointLaw.Resolution.USUAL));
  }

  /** Returns the law of E_k(12) on a scale, within a class, for k from 0 to 11. */
  public Sum sum(FieldClass fields, int k, Scale scale) {
    int sign = k < Rows.SUMS ? 1 : -1;
    int index = k < Rows.SUMS ? k : 11 - k;
    int a = fields.chi2();
    int b = fields.chi3();
    double ofV = sign * RandomModel.ofV(index);
    return scale == Scale.SQRT_N
        ? new Sum(scale, sign * RandomModel.ofU(a, b, index), ofV)
        : new Sum(scale, sign * Twelfths.ofH(a, b)[index] / 4.0, ofV / RandomModel.hOverRoot(a, b));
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

    /** Returns the bins of the table {@code histogram} that have the least share, ascending. */
    public List<Bin> bins() {
      double width = 1.0 / Statistic.BINS_A_UNIT;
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
