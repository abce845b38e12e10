package io.github.chisum.layers.groups;

import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.model.CohenLenstra;
import io.github.chisum.stats.CountsByKey;
import io.github.chisum.stats.Longs;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Totals;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The p-ranks and the p-parts of the class groups of some blocks. */
final class GroupTally implements Totals {
  private static final long serialVersionUID = 1;
  private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19};

  /** More than any rank, and than any exponent of a prime in h. */
  private static final int SLOTS = 32;

  /** By m/2 for odd m, its {@link #exponents}, which saves seven divisions a row. */
  private static final long[] EXPONENTS =
      IntStream.range(0, 1 << 15).mapToLong(half -> exponents(2 * half + 1)).toArray();

  /** Keyed by octave, the prime's index and rank. */
  private final CountsByKey ranks = new CountsByKey(45 * PRIMES.length * SLOTS);

  /** The cyclic p-parts, keyed by the prime's index and the exponent. */
  private final CountsByKey cyclic = new CountsByKey(PRIMES.length * SLOTS);

  /** The other p-parts, keyed by p and then their factors. */
  private final Map<List<Long>, CountsByKey> others = new HashMap<>();

  void add(Rows rows, Groups groups) {
    for (int row = 0; row < rows.size; row++) {
      long n = rows.n[row];
      int octave = (63 - Long.numberOfLeadingZeros(n)) * PRIMES.length;
      ranks.add(octave * SLOTS + rows.omega[row] - 1, 1, n, n);
      int second = groups.rank(row) < 2 ? 1 : groups.factor(row, 1);
      int shared = second >> Integer.numberOfTrailingZeros(second);
      int odd = rows.h[row] >> Integer.numberOfTrailingZeros(rows.h[row]);
      long exponents = odd / 2 < EXPONENTS.length ? EXPONENTS[odd / 2] : exponents(odd);
      for (int i = 1; i < PRIMES.length; i++) {
        if (shared == 1 || shared % PRIMES[i] != 0) {
          int exponent = (byte) (exponents >> (Byte.SIZE * i));
          cyclic.add(i * SLOTS + exponent, 1, n, n);
          ranks.add((octave + i) * SLOTS + Math.min(exponent, 1), 1, n, n);
        }
      }
      if (shared > 1) {
        addNotCyclic(n, octave, groups.of(row), shared);
      }
    }
  }

  /** Returns the exponents of the primes in a number above 0, a byte for each. */
  private static long exponents(int number) {
    long exponents = 0;
    for (int i = 0; i < PRIMES.length; i++) {
      for (int rest = number; rest % PRIMES[i] == 0; rest /= PRIMES[i]) {
        exponents += 1L << (Byte.SIZE * i);
      }
    }
    return exponents;
  }

  private void addNotCyclic(long n, int octave, long[] invariants, int shared) {
    for (long p : Primes.dividing(shared)) {
      List<Long> key = new ArrayList<>(List.of(p));
      for (int i = 0; i < invariants.length && invariants[i] % p == 0; i++) {
        long power = p;
        while (invariants[i] / power % p == 0) {
          power *= p;
        }
        key.add(power);
      }
      other(key).add(0, 1, n, n);
      int index = Arrays.binarySearch(PRIMES, (int) p);
      if (index >= 0) {
        ranks.add((octave + index) * SLOTS + key.size() - 1, 1, n, n);
      }
    }
  }

  private CountsByKey other(List<Long> key) {
    return others.computeIfAbsent(key, absent -> new CountsByKey(1));
  }

  private static long[] array(List<Long> key) {
    return key.stream().mapToLong(Long::longValue).toArray();
  }

  private static Map<List<Long>, CountsByKey> sorted(Map<List<Long>, CountsByKey> parts) {
    Map<List<Long>, CountsByKey> sorted =
        new TreeMap<>(Comparator.comparing(GroupTally::array, Arrays::compare));
    sorted.putAll(parts);
    return sorted;
  }

  @Override
  public Totals plus(Totals totals) {
    GroupTally other = (GroupTally) totals;
    ranks.merge(other.ranks);
    cyclic.merge(other.cyclic);
    other.others.forEach((key, counts) -> other(key).merge(counts));

    return this;
  }

  @Override
  public List<List<@Nullable Object>> rowsOf(Statistic statistic) {
    return statistic.equals(GroupLayer.RANKS) ? rankRows() : sylowRows();
  }

  private List<List<@Nullable Object>> rankRows() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int key : ranks.keys()) {
      int p = PRIMES[key / SLOTS % PRIMES.length];
      Double chance = p == 2 ? null : CohenLenstra.ofRank(p, key % SLOTS);
      rows.add(
          Arrays.asList(
              key / SLOTS / PRIMES.length,
              p,
              key % SLOTS,
              ranks.count(key),
              ranks.least(key),
              chance));
    }
    return rows;
  }

  private List<List<@Nullable Object>> sylowRows() {
    Map<List<Long>, CountsByKey> parts = sorted(others);
    for (int key : cyclic.keys()) {
      long p = PRIMES[key / SLOTS];
      long order = BigInteger.valueOf(p).pow(key % SLOTS).longValueExact();
      CountsByKey one = new CountsByKey(1);
      one.add(0, cyclic.count(key), cyclic.least(key), cyclic.greatest(key));
      parts.put(order == 1 ? List.of(p) : List.of(p, order), one);
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    parts.forEach(
        (key, one) -> {
          int p = key.get(0).intValue();
          List<Long> invariants = key.subList(1, key.size());
          rows.add(
              List.of(
                  p, invariants, one.count(0), one.least(0), CohenLenstra.ofGroup(p, invariants)));
        });
    return rows;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    ranks.write(out);
    cyclic.write(out);
    out.writeInt(others.size());
    for (Map.Entry<List<Long>, CountsByKey> part : sorted(others).entrySet()) {
      Longs.write(array(part.getKey()), out);
      part.getValue().write(out);
    }
  }

  static GroupTally read(DataInput in) throws IOException {
    GroupTally tally = new GroupTally();
    tally.ranks.mergeFrom(in);
    tally.cyclic.mergeFrom(in);
    for (int left = in.readInt(); left > 0; left--) {
      tally.other(new ArrayList<>(Arrays.stream(Longs.read(in)).boxed().toList())).mergeFrom(in);
    }
    return tally;
  }
}
