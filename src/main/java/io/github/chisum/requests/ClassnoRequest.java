package io.github.chisum.requests;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.rows.SumFormulas;
import io.github.chisum.engine.rows.Sums;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.engine.single.SingleSums;
import io.github.chisum.layers.extremes.Extremes;
import io.github.chisum.lists.DiscriminantList;
import io.github.chisum.terminal.OrderedRows;
import io.github.chisum.terminal.Text;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code classno} is asked to compute for each discriminant.
 *
 * @param base the base of the sums, or 1 for none
 * @param options what the command's flags of those names ask for
 */
public record ClassnoRequest(int base, Set<Option> options) {
  /** All but {@code ORDERS} add columns. */
  public enum Option {
    GROUPS,
    GENERATORS,
    EXTREMES,
    ORDERS,
    RADICANDS
  }

  /**
   * Above these, one field takes all cores or much memory, so the fields are taken one at a time.
   */
  private static final double LONG_SERIES = 1e10;

  private static final double LONG_SEARCH = 0x1p32;

  public ClassnoRequest {
    boolean extremes = options.contains(Option.EXTREMES);
    if (options.contains(Option.ORDERS) && (base > 1 || extremes)) {
      throw new BadInputException(
          (extremes ? "--extremes" : "--base")
              + " is for fields alone, so it does not go with --orders.");
    }
  }

  public boolean has(Option option) {
    return options.contains(option) || (option == Option.GROUPS && has(Option.GENERATORS));
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    List<String> names =
        new ArrayList<>(has(Option.GROUPS) ? List.of("d", "h", "invariants") : List.of("d", "h"));
    if (has(Option.GENERATORS)) {
      names.add("generators");
    }
    for (int k = 0; base > 1 && k < base; k++) {
      names.add("e" + k);
    }
    if (has(Option.EXTREMES)) {
      names.addAll(Extremes.NAMES);
    }
    if (has(Option.RADICANDS)) {
      names.add("radicand");
    }
    return names;
  }

  /**
   * Refuses a list with an entry beyond a limit, and otherwise starts on its rows with all cores.
   * Closing them stops the work.
   *
   * @param progress is told each share of the whole as it is done, and may throw to stop the work
   */
  public OrderedRows start(DiscriminantList wanted, Progress progress) {
    for (int i = 0; i < wanted.count(); i++) {
      if (has(Option.EXTREMES)) {
        Extremes.requireWithinLimit(wanted.n(i));
      }
      if (base > 1) {
        SingleSums.requireWithinLimit(wanted.n(i), base);
      }
    }
    double total = seconds(wanted);
    double large =
        has(Option.EXTREMES)
            ? LONG_SEARCH
            : SumFormulas.covers(base) ? Double.POSITIVE_INFINITY : LONG_SERIES;
    Object oneAtATime = new Object();
    return new OrderedRows(
        wanted.count(),
        i -> {
          double n = wanted.n(i).doubleValue();
          synchronized (n > large ? oneAtATime : new Object()) {
            List<@Nullable Object> row =
                row(wanted.n(i).negate(), progress.onAllCores().part(seconds(n) / total));
            if (has(Option.RADICANDS)) {
              row.add(wanted.given(i));
            }
            return row;
          }
        });
  }

  /** Returns a sentence on the time that a list will take, if that is more than an hour. */
  public Optional<String> warningOfTime(DiscriminantList wanted) {
    return warningOfTime(seconds(wanted));
  }

  /** Returns that sentence for the time that some work takes on one core. */
  public static Optional<String> warningOfTime(double onOneCore) {
    double seconds = onOneCore / Runtime.getRuntime().availableProcessors();
    return seconds > 3600
        ? Optional.of("this list will take about " + Text.duration(seconds) + ".")
        : Optional.empty();
  }

  private List<@Nullable Object> row(BigInteger d, Progress whole) {
    whole.poll();
    double n = -d.doubleValue();
    double ofExtremes = has(Option.EXTREMES) ? Extremes.seconds(n) / seconds(n) : 0;
    Progress progress = whole.part(1 - ofExtremes);
    Sums sums = base > 1 ? SingleSums.of(d, base, progress) : null;
    List<@Nullable Object> row = new ArrayList<>(List.of(d));
    if (sums == null || has(Option.GROUPS)) {
      Progress part = progress.part(sums == null ? 1 : 0);
      SingleOrder order =
          has(Option.ORDERS) ? SingleOrder.of(d, part) : SingleOrder.ofField(d, part);
      if (sums != null && sums.h() != order.classNumber()) {
        throw new CheckFailedException(
            "D = " + d + ": the sums and the group give different class numbers.");
      }
      row.add(order.classNumber());
      if (has(Option.GROUPS)) {
        row.add(Arrays.stream(order.group()).boxed().toList());
      }
      if (has(Option.GENERATORS)) {
        row.add(order.generators());
      }
    } else {
      row.add(sums.h());
    }
    if (sums != null) {
      Arrays.stream(sums.e()).forEach(row::add);
    }
    if (has(Option.EXTREMES)) {
      row.addAll(
          Extremes.of(new Discriminant(d.longValueExact()), whole.part(ofExtremes)).values());
    }
    return row;
  }

  private double seconds(DiscriminantList wanted) {
    return IntStream.range(0, wanted.count())
        .mapToDouble(i -> seconds(wanted.n(i).doubleValue()))
        .sum();
  }

  /** Returns the estimated time of one row on one core. */
  private double seconds(double n) {
    return (base > 1 ? SingleSums.seconds(n, base) : SingleOrder.seconds(n))
        + (has(Option.EXTREMES) ? Extremes.seconds(n) : 0);
  }
}
