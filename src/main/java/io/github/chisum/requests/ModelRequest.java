package io.github.chisum.requests;

import io.github.chisum.arithmetic.Primes;
import io.github.chisum.model.FieldClass;
import io.github.chisum.model.LimitLaw;
import io.github.chisum.model.RandomModel;
import io.github.chisum.model.Signs;
import io.github.chisum.stats.StatsRow;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a limit law.
 *
 * @param base the base, or null for the twelfths in their classes of χ(2) and χ(3)
 * @param primes whether it is the law for prime N
 * @param bins whether the share of each bin is wanted, and not the moments and signs
 */
public record ModelRequest(@Nullable Integer base, boolean primes, boolean bins) {
  /** Computes the rows. */
  public Answer run() {
    int b = base == null ? 12 : base;
    LimitLaw law = LimitLaw.of(primes ? RandomModel.PRIME : RandomModel.ALL, b);
    // The values of χ in each class, by the first two columns.
    Map<List<Object>, IntUnaryOperator> classes = new LinkedHashMap<>();
    if (base == null) {
      FieldClass.ALL.forEach(
          kind ->
              classes.put(
                  List.of(kind.chi2(), kind.chi3()), p -> p == 2 ? kind.chi2() : kind.chi3()));
    } else {
      Signs.all(b).forEach(signs -> classes.put(List.of(b, signs), Signs.chi(b, signs)));
    }
    classes
        .values()
        .removeIf(
            chi ->
                primes
                    && Arrays.stream(Primes.dividing(b))
                        .anyMatch(p -> chi.applyAsInt((int) p) == 0));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    classes.forEach(
        (key, chi) -> {
          for (int k = 0; k < b / 2; k++) {
            List<Object> sum = List.of(primes, k);
            (bins ? bins(law, chi, k) : List.of(summary(law.sum(chi, k, LimitLaw.Scale.SQRT_N))))
                .forEach(values -> rows.add(StatsRow.join(key, sum, values)));
          }
        });
    List<String> names =
        new ArrayList<>(
            base == null
                ? List.of("chi2", "chi3", "prime", "k")
                : List.of("base", "signs", "prime", "k"));
    names.addAll(
        bins
            ? List.of("scale", "bin_from", "bin_to", "share")
            : List.of("mean", "variance", "negative", "zero", "positive"));
    return new Answer(names, rows);
  }

  private static List<?> summary(LimitLaw.Sum sum) {
    return DoubleStream.of(
            sum.mean(),
            sum.variance(),
            sum.below(0),
            sum.atMost(0) - sum.below(0),
            1 - sum.atMost(0))
        .mapToObj(value -> BigDecimal.valueOf(value).setScale(9, RoundingMode.HALF_EVEN))
        .toList();
  }

  private static List<List<?>> bins(LimitLaw law, IntUnaryOperator chi, int k) {
    List<List<?>> rows = new ArrayList<>();
    for (LimitLaw.Scale scale : LimitLaw.Scale.values()) {
      for (LimitLaw.Bin bin : law.sum(chi, k, scale).bins()) {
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
