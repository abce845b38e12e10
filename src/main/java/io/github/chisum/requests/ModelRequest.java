package io.github.chisum.requests;

import io.github.chisum.Internal;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.FieldClass;
import io.github.chisum.stats.LimitLaw;
import io.github.chisum.stats.RandomModel;
import io.github.chisum.stats.StatsRow;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the limit law of the twelfths.
 *
 * @param primes whether it is the law for prime N
 * @param bins whether the share of each bin is wanted, and not the moments and signs
 */
@Internal
public record ModelRequest(boolean primes, boolean bins) {
  private static final List<String> KEY = List.of("chi2", "chi3", "prime", "k");

  /** Computes the rows, and runs cancelCheck before each sum. */
  public Answer run(Runnable cancelCheck) {
    RandomModel model = primes ? RandomModel.PRIME : RandomModel.ALL;
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (FieldClass fields : FieldClass.ALL) {
      for (int k = 0; k < Rows.SUMS && (!primes || fields.hasPrimes()); k++) {
        cancelCheck.run();
        List<Object> key = List.of(fields.chi2(), fields.chi3(), primes, k);
        (bins ? bins(model, fields, k) : List.of(summary(model, fields, k)))
            .forEach(values -> rows.add(StatsRow.join(key, values)));
      }
    }
    List<String> names = new ArrayList<>(KEY);
    names.addAll(
        bins
            ? List.of("scale", "bin_from", "bin_to", "share")
            : List.of("mean", "variance", "negative", "zero", "positive"));
    return new Answer(names, rows);
  }

  private static List<?> summary(RandomModel model, FieldClass fields, int k) {
    LimitLaw.Sum sum = LimitLaw.of(model).sum(fields, k, LimitLaw.Scale.SQRT_N);
    return DoubleStream.of(
            model.mean(fields.chi2(), fields.chi3(), k),
            model.variance(fields.chi2(), fields.chi3(), k),
            sum.below(0),
            sum.atMost(0) - sum.below(0),
            1 - sum.atMost(0))
        .mapToObj(value -> BigDecimal.valueOf(value).setScale(9, RoundingMode.HALF_EVEN))
        .toList();
  }

  private static List<List<?>> bins(RandomModel model, FieldClass fields, int k) {
    List<List<?>> rows = new ArrayList<>();
    for (LimitLaw.Scale scale : LimitLaw.Scale.values()) {
      for (LimitLaw.Bin bin : LimitLaw.of(model).sum(fields, k, scale).bins()) {
        // The digits beyond these would be rounding errors.
        BigDecimal share =
            BigDecimal.valueOf(bin.share())
                .setScale(14, RoundingMode.HALF_EVEN)
                .round(new MathContext(8));
        rows.add(List.of(scale.toString(), bin.from(), bin.to(), share.doubleValue()));
      }
    }
    return rows;
  }
}
