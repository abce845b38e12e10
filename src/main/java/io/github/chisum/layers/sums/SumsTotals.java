package io.github.chisum.layers.sums;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.OverRoot;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.stats.Totals;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The distributions of E_k(B)/√N for one base. They leave out the N that divide B. */
final class SumsTotals implements Totals {
  private static final long serialVersionUID = 1;

  /** The signs are χ at the primes of the base, ascending, each as -, 0 or +. */
  private record Kind(int octave, String signs, boolean prime)
      implements Serializable, Comparable<Kind> {
    @Override
    public int compareTo(Kind other) {
      return Comparator.comparingInt(Kind::octave)
          .thenComparing(Kind::signs)
          .thenComparing(Kind::prime)
          .compare(this, other);
    }
  }

  private final int base;

  /** By kind, and then by k. */
  private final TreeMap<Kind, OverRoot[]> distributions = new TreeMap<>();

  SumsTotals(int base) {
    this.base = base;
  }

  void add(Rows fields, long[][] e) {
    long[] primes = Primes.dividing(base);
    // The signs depend on N mod 4B alone.
    String[] signs = new String[4 * base];
    Arrays.setAll(
        signs,
        n ->
            Arrays.stream(primes)
                .mapToObj(p -> String.valueOf("-0+".charAt(Kronecker.symbol(-n, p) + 1)))
                .collect(Collectors.joining()));
    Map<Kind, IntStream.Builder> members = new HashMap<>();
    for (int row = 0; row < fields.size; row++) {
      long n = fields.n[row];
      if (n > base || base % n != 0) {
        Kind kind =
            new Kind(
                63 - Long.numberOfLeadingZeros(n),
                signs[(int) (n % signs.length)],
                fields.omega[row] == 1 && n % 2 == 1);
        members.computeIfAbsent(kind, absent -> IntStream.builder()).add(row);
      }
    }
    members.forEach(
        (kind, rows) -> {
          int[] chosen = rows.build().toArray();
          OverRoot[] sums = of(kind);
          for (int k = 0; k < sums.length; k++) {
            sums[k].add(e[k], fields.n, chosen);
          }
        });
  }

  private OverRoot[] of(Kind kind) {
    return distributions.computeIfAbsent(
        kind, absent -> Stream.generate(OverRoot::new).limit(base / 2).toArray(OverRoot[]::new));
  }

  @Override
  public Totals plus(Totals other) {
    ((SumsTotals) other)
        .distributions.forEach(
            (kind, theirs) -> {
              OverRoot[] ours = of(kind);
              for (int k = 0; k < ours.length; k++) {
                ours[k].merge(theirs[k]);
              }
            });
    return this;
  }

  @Override
  public List<List<@Nullable Object>> rowsOf(StatsSchema schema) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    distributions.forEach(
        (kind, sums) -> {
          for (int k = 0; k < sums.length; k++) {
            List<Object> key = List.of(kind.octave, base, kind.signs, kind.prime, k);
            if (schema.equals(SumsLayer.MOMENTS)) {
              BaseModel model = BaseModel.of(base, kind.prime);
              double[] coefficients = model.coefficients(kind.signs, k);
              rows.add(
                  StatsRow.join(
                      key,
                      sums[k].moments().values(),
                      List.of(model.mean(coefficients), model.variance(coefficients))));
            } else {
              sums[k].bins().forEach(bin -> rows.add(StatsRow.join(key, List.of("sqrt_n"), bin)));
            }
          }
        });
    return rows;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(distributions.size());
    for (Map.Entry<Kind, OverRoot[]> entry : distributions.entrySet()) {
      out.writeInt(entry.getKey().octave);
      out.writeUTF(entry.getKey().signs);
      out.writeBoolean(entry.getKey().prime);
      for (OverRoot sum : entry.getValue()) {
        sum.write(out);
      }
    }
  }

  static SumsTotals read(int base, DataInput in) throws IOException {
    SumsTotals totals = new SumsTotals(base);
    for (int left = in.readInt(); left > 0; left--) {
      OverRoot[] sums = totals.of(new Kind(in.readInt(), in.readUTF(), in.readBoolean()));
      for (int k = 0; k < sums.length; k++) {
        sums[k] = OverRoot.read(in);
      }
    }
    return totals;
  }
}
