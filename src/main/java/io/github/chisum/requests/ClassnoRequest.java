package io.github.chisum.requests;

import io.github.chisum.Internal;
import io.github.chisum.Monitor;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.Series;
import io.github.chisum.engine.Sums;
import io.github.chisum.engine.single.SingleField;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.layers.extremes.Extremes;
import io.github.chisum.lists.DiscriminantList;
import io.github.chisum.terminal.OrderedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code classno} is asked to compute for each discriminant.
 *
 * @param base the base of the sums, or 1 for none
 * @param radicands whether each row is to repeat the number that was given
 */
@Internal
public record ClassnoRequest(
    int base,
    boolean groups,
    boolean generators,
    boolean extremes,
    boolean orders,
    boolean radicands) {
  /**
   * Above these, one field takes all cores or much memory, so the fields are taken one at a time.
   */
  private static final long LONG_SERIES = 10_000_000_000L;

  private static final long LONG_TABLE = 1L << 27;

  public ClassnoRequest {
    if (orders && (base > 1 || extremes)) {
      throw new BadInputException(
          (extremes ? "--extremes" : "--base")
              + " is for fields alone, so it does not go with --orders.");
    }
    groups |= generators;
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    List<String> names =
        new ArrayList<>(groups ? List.of("d", "h", "invariants") : List.of("d", "h"));
    if (generators) {
      names.add("generators");
    }
    for (int k = 0; base > 1 && k < base; k++) {
      names.add("e" + k);
    }
    if (extremes) {
      names.addAll(Extremes.NAMES);
    }
    if (radicands) {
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
  public OrderedRows start(DiscriminantList wanted, DoubleConsumer progress) {
    for (int i = 0; i < wanted.count(); i++) {
      if (extremes) {
        Extremes.requireWithinLimit(wanted.n(i));
      }
      if (base > 1) {
        Series.requireWithinLimit(wanted.n(i));
      }
    }
    double work = IntStream.range(0, wanted.count()).mapToDouble(i -> work(wanted.n(i))).sum();
    long large =
        extremes ? LONG_TABLE : SingleField.hasQuickSums(base) ? Long.MAX_VALUE : LONG_SERIES;
    Object oneAtATime = new Object();
    return new OrderedRows(
        wanted.count(),
        i -> {
          long n = wanted.n(i);
          synchronized (n > large ? oneAtATime : new Object()) {
            progress.accept(0);
            List<@Nullable Object> row = row(n, share -> progress.accept(share * work(n) / work));
            if (radicands) {
              row.add(wanted.given(i));
            }
            return row;
          }
        });
  }

  private List<@Nullable Object> row(long n, DoubleConsumer progress) {
    List<@Nullable Object> row = new ArrayList<>(List.of(-n));
    long[] e = {};
    long[] group = {};
    if (base == 1) {
      group = groups ? SingleField.groupOfOrder(-n) : group;
      row.add(groups ? ClassGroup.order(group) : SingleField.classNumberOfOrder(-n));
    } else {
      Discriminant field = new Discriminant(-n);
      Sums sums = SingleField.sums(field, base, new Monitor(true, progress));
      group = groups ? SingleField.group(field, sums.h()) : group;
      e = sums.e();
      row.add(sums.h());
    }
    if (SingleField.hasQuickSums(base)) {
      progress.accept(1);
    }
    if (groups) {
      row.add(Arrays.stream(group).boxed().toList());
    }
    if (generators) {
      row.add(SingleField.generators(-n, group));
    }
    Arrays.stream(e).forEach(row::add);
    if (extremes) {
      row.addAll(Extremes.of(new Discriminant(-n)).values());
    }
    return row;
  }

  private static double work(long n) {
    return Math.sqrt((double) n);
  }
}
