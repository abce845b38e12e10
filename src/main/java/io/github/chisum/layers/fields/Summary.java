package io.github.chisum.layers.fields;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.model.CohenLenstra;
import io.github.chisum.model.RandomModel;
import io.github.chisum.stats.Bins;
import io.github.chisum.stats.CountsByKey;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Histogram;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Totals;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Tally} of some blocks together with the {@link Coverage} of each, from which every
 * statistics table follows.
 */
public final class Summary implements Totals {
  private static final long serialVersionUID = 1;
  private static final String[] RECORDS = {"l1_high", "l1_low", "e0_high", "e0_low"};

  private final Tally tally;
  private final List<Coverage> blocks = new ArrayList<>();

  /** Summarises no block. */
  public Summary() {
    tally = new Tally();
  }

  /** Summarises one block. */
  public Summary(Coverage coverage, Tally tally) {
    this.tally = tally;
    blocks.add(coverage);
  }

  /** Adds the summary of other blocks to this one, and returns this one. */
  public Summary merge(Summary other) {
    tally.merge(other.tally);
    blocks.addAll(other.blocks);
    return this;
  }

  @Override
  public Totals plus(Totals other) {
    return merge((Summary) other);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    tally.write(out);
  }

  /** Returns the blocks, ascending. */
  public List<Coverage> blocks() {
    return blocks.stream().sorted(Comparator.comparing(one -> one.block().range())).toList();
  }

  @Override
  public List<List<@Nullable Object>> rowsOf(Statistic statistic) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    switch (statistic.name()) {
      case "moments" -> tally.distributions.forEach((key, group) -> addMoments(key, group, rows));
      case "histogram" ->
          tally.distributions.forEach((key, group) -> addHistograms(key, group, rows));
      case "sign_patterns" -> addSignPatterns(rows);
      case "class_numbers" -> addClassNumbers(rows);
      case "divisibility" -> addDivisibility(rows);
      case "records" -> addRecords(rows);
      case "coverage" -> addCoverage(rows);
      default -> throw new IllegalArgumentException("The fields have no " + statistic.name() + ".");
    }
    return rows;
  }

  private static List<@Nullable Object> keyed(int key, int k, Object... values) {
    int kind = key % Distributions.KINDS;
    List<@Nullable Object> row =
        new ArrayList<>(
            List.of(
                key / Distributions.KINDS,
                Distributions.chi2(kind),
                Distributions.chi3(kind),
                Distributions.prime(kind),
                k));
    row.addAll(List.of(values));
    return row;
  }

  private static void addMoments(int key, Distributions group, List<List<@Nullable Object>> rows) {
    int kind = key % Distributions.KINDS;
    RandomModel model = Distributions.prime(kind) ? RandomModel.PRIME : RandomModel.ALL;
    for (int k = 0; k < Rows.SUMS; k++) {
      List<@Nullable Object> row = keyed(key, k);
      row.addAll(group.moments[k].columns());
      row.add(model.mean(Distributions.chi2(kind), Distributions.chi3(kind), k));
      row.add(model.variance(Distributions.chi2(kind), Distributions.chi3(kind), k));
      rows.add(row);
    }
  }

  private static void addHistograms(
      int key, Distributions group, List<List<@Nullable Object>> rows) {
    for (int k = 0; k < Rows.SUMS; k++) {
      addHistogram(key, k, "sqrt_n", group.overRoot[k], rows);
      addHistogram(key, k, "h", group.overH[k], rows);
    }
  }

  private static void addHistogram(
      int key, int k, String scale, Histogram histogram, List<List<@Nullable Object>> rows) {
    double width = 1.0 / Bins.IN_A_UNIT;
    histogram.forEach(
        (bin, count) -> rows.add(keyed(key, k, scale, bin * width, (bin + 1) * width, count)));
  }

  private void addSignPatterns(List<List<@Nullable Object>> rows) {
    CountsByKey counts = tally.signPatterns;
    for (int key : counts.keys()) {
      StringBuilder pattern = new StringBuilder();
      for (int place = Tally.PATTERNS / 3; place > 0; place /= 3) {
        pattern.append("-0+".charAt(key / place % 3));
      }
      int kind = 2 * (key / Tally.PATTERNS);
      rows.add(
          List.of(
              Distributions.chi2(kind),
              Distributions.chi3(kind),
              pattern.toString(),
              counts.count(key),
              counts.least(key)));
    }
  }

  private void addClassNumbers(List<List<@Nullable Object>> rows) {
    CountsByKey counts = tally.classNumbers;
    for (int h : counts.keys()) {
      rows.add(List.of((long) h, counts.count(h), counts.least(h), counts.greatest(h)));
    }
  }

  private void addDivisibility(List<List<@Nullable Object>> rows) {
    for (int at = 0; at < tally.divisible.length; at += Tally.COUNTS_AN_OCTAVE) {
      long fields = tally.divisible[at + Tally.PRIMES.length];
      for (int i = 0; fields > 0 && i < Tally.PRIMES.length; i++) {
        int p = Tally.PRIMES[i];
        int octave = at / Tally.COUNTS_AN_OCTAVE;
        rows.add(
            List.of(octave, p, fields, tally.divisible[at + i], 1 - CohenLenstra.ofRank(p, 0)));
      }
    }
  }

  private void addRecords(List<List<@Nullable Object>> rows) {
    for (int i = 0; i < RECORDS.length; i++) {
      double scale = i < 2 ? Math.PI / 6 : 1;
      for (Records.Entry entry : tally.records[i].entries()) {
        rows.add(List.of(RECORDS[i], entry.n(), scale * entry.quotient(), entry.h()));
      }
    }
  }

  private void addCoverage(List<List<@Nullable Object>> rows) {
    for (Coverage one : blocks()) {
      Range range = one.block().range();
      rows.add(
          List.of(
              range.from(),
              range.to(),
              one.block().method().toString(),
              one.fields(),
              one.fullChecks(),
              one.seriesChecks(),
              one.sha256()));
    }
  }
}
