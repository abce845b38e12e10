package io.github.chisum.layers.sums;

import io.github.chisum.engine.rows.Rows;
import io.github.chisum.model.Signs;
import io.github.chisum.stats.OverRoot;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsRow;
import io.github.chisum.stats.Totals;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    List<String> patterns = Signs.all(base);
    // The signs depend on N mod 4B alone.
    int[] patternOf = new int[4 * base];
    Arrays.setAll(patternOf, n -> patterns.indexOf(Signs.of(base, n)));
    int kinds = 2 * patterns.size();
    for (int from = 0, to; from < fields.size; from = to) {
      int octave = 63 - Long.numberOfLeadingZeros(fields.n[from]);
      to = fields.indexFrom(2L << octave);
      int[] kindOf = new int[to - from];
      // The last kind is for the N that divide B, which are left out.
      int[] sizes = new int[kinds + 1];
      for (int row = from; row < to; row++) {
        long n = fields.n[row];
        int kind =
            2 * patternOf[(int) (n % patternOf.length)]
                + (fields.omega[row] == 1 ? (int) n & 1 : 0);
        kindOf[row - from] = n <= base && base % n == 0 ? kinds : kind;
        sizes[kindOf[row - from]]++;
      }
      int[][] members = new int[sizes.length][];
      Arrays.setAll(members, kind -> new int[sizes[kind]]);
      for (int row = to - 1; row >= from; row--) {
        members[kindOf[row - from]][--sizes[kindOf[row - from]]] = row;
      }
      for (int kind = 0; kind < kinds; kind++) {
        if (members[kind].length > 0) {
          OverRoot[] sums = of(new Kind(octave, patterns.get(kind / 2), kind % 2 == 1));
          OverRoot.addEach(sums, e, fields.n, members[kind]);
        }
      }
    }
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
  public List<List<@Nullable Object>> rowsOf(Statistic statistic) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    distributions.forEach(
        (kind, sums) -> {
          for (int k = 0; k < sums.length; k++) {
            List<Object> key = List.of(kind.octave, base, kind.signs, kind.prime, k);
            if (statistic.equals(SumsLayer.MOMENTS)) {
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
