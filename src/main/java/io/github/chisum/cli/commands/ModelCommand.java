package io.github.chisum.cli.commands;

import io.github.chisum.Internal;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.FieldClass;
import io.github.chisum.stats.LimitLaw;
import io.github.chisum.stats.RandomModel;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.terminal.RowFormat;
import io.github.chisum.terminal.Terminal;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code model}. */
@Command(
    name = "model",
    customSynopsis = "chisum model [OPTIONS]",
    description = "Compute the limit law of E_k(12)/√N in each class of χ(2) and χ(3).",
    footer = {"", "Example:", "  chisum model --primes"})
@Internal
public final class ModelCommand extends Action {
  private static final List<String> KEY = List.of("chi2", "chi3", "prime", "k");

  @Option(names = "--primes", description = "The law for prime N. Default: that for all fields.")
  boolean primes;

  @Option(
      names = "--bins",
      description = "Give the share of each bin of the table histogram, on both scales.")
  boolean bins;

  @Mixin RowFormat format = new RowFormat();

  @Override
  protected int run(Terminal terminal) throws IOException {
    RandomModel model = primes ? RandomModel.PRIME : RandomModel.ALL;
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (FieldClass fields : FieldClass.ALL) {
      for (int k = 0; k < Rows.SUMS && (!primes || fields.hasPrimes()); k++) {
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
    format.print(terminal.out, names, rows.iterator());
    return 0;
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
