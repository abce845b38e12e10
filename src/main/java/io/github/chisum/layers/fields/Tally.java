package io.github.chisum.layers.fields;

import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.CountsByKey;
import io.github.chisum.stats.Longs;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The mergeable counts and moments of some rows of {@code fields}, from which their statistics
 * follow. Tallies of disjoint ranges merge in any order, and their size does not grow with the
 * rows. The order of {@link #write} is part of format 1.
 */
public final class Tally implements Serializable {
  static final int GREATEST_H = 10_000;
  static final int PATTERNS = 729;
  static final int[] PRIMES = {3, 5, 7, 11, 13, 17, 19};
  static final int COUNTS_AN_OCTAVE = PRIMES.length + 1;

  private static final long serialVersionUID = 1;
  private static final int OCTAVES = 45;
  private static final int[] INVERSES =
      Arrays.stream(PRIMES)
          .map(p -> BigInteger.valueOf(p).modInverse(BigInteger.ONE.shiftLeft(32)).intValue())
          .toArray();

  /** Keyed by octave·KINDS + kind. */
  final Map<Integer, Distributions> distributions = new TreeMap<>();

  /** Keyed by class·PATTERNS + the six signs plus 1, in base 3 with E_0 first. */
  final CountsByKey signPatterns = new CountsByKey(9 * PATTERNS);

  final CountsByKey classNumbers = new CountsByKey(GREATEST_H + 1);

  /** For each octave, how many h each prime divides, and then how many fields there are. */
  final long[] divisible = new long[OCTAVES * COUNTS_AN_OCTAVE];

  /** Highs and lows of 6·L(1, χ)/π = (12h/w)/√N, and then of E_0/√N. */
  final Records[] records = {new Records(1), new Records(-1), new Records(1), new Records(-1)};

  private transient TwelfthsBuffer @Nullable [] buffers;

  /** Adds such rows. Without the twelfths, only the statistics of h grow. */
  public void add(Rows rows, Detail detail) {
    boolean twelfths = detail == Detail.TWELFTHS;
    if (buffers == null) {
      buffers = new TwelfthsBuffer[Distributions.KINDS];
      Arrays.setAll(buffers, TwelfthsBuffer::new);
    }
    for (int from = 0, to; from < rows.size; from = to) {
      long n = rows.n[from];
      int octave = 63 - Long.numberOfLeadingZeros(n);
      to = rows.indexFrom(n <= 4 ? n + 1 : 2L << octave);
      addClassNumbers(rows, from, to, octave);
      if (n <= 4) {
        // These two have more units, and lie outside the relations among twelfths.
        records[0].offer(n, rows.weighted(from), rows.h[from]);
        records[1].offer(n, rows.weighted(from), rows.h[from]);
      } else {
        for (int i = 0; i < (twelfths ? records.length : 2); i++) {
          records[i].offer(rows, from, to, i < 2 ? rows.h : rows.e[0], i < 2 ? 6 : 1);
        }
        if (twelfths) {
          addTwelfths(rows, from, to, octave * Distributions.KINDS, buffers);
        }
      }
    }
  }

  private void addTwelfths(Rows rows, int from, int to, int firstKey, TwelfthsBuffer[] byKind) {
    int[] patterns = new int[to];
    for (int[] e : rows.e) {
      appendSigns(e, from, to, patterns);
    }
    for (int row = from; row < to; row++) {
      long n = rows.n[row];
      int kind = Distributions.kind(n, rows.omega[row]);
      signPatterns.add(kind / 2 * PATTERNS + patterns[row], 1, n, n);
      if (byKind[kind].add(n, rows.h[row], rows.e[0][row])) {
        byKind[kind].drain(distributionsOf(firstKey + kind));
      }
    }
    for (int kind = 0; kind < Distributions.KINDS; kind++) {
      if (!byKind[kind].isEmpty()) {
        byKind[kind].drain(distributionsOf(firstKey + kind));
      }
    }
  }

  private static void appendSigns(int[] e, int from, int to, int[] patterns) {
    for (int row = from; row < to; row++) {
      patterns[row] = 3 * patterns[row] + 1 + ((e[row] >> 31) | (-e[row] >>> 31));
    }
  }

  private void addClassNumbers(Rows rows, int from, int to, int octave) {
    // The rows are picked first, since the processor cannot predict which h are small.
    int[] small = new int[to - from];
    int count = 0;
    for (int row = from; row < to; row++) {
      small[count] = row;
      count += (rows.h[row] - GREATEST_H - 1) >>> 31;
    }
    for (int i = 0; i < count; i++) {
      classNumbers.add(rows.h[small[i]], 1, rows.n[small[i]], rows.n[small[i]]);
    }
    for (int i = 0; i < PRIMES.length; i++) {
      divisible[octave * COUNTS_AN_OCTAVE + i] +=
          multiples(rows.h, from, to, PRIMES[i], INVERSES[i]);
    }
    divisible[octave * COUNTS_AN_OCTAVE + PRIMES.length] += to - from;
  }

  /**
   * Times the inverse of p mod 2^32, its multiples go to their quotients, which are below 2^31/p,
   * and all other ints to 2^32/p or more.
   */
  private static int multiples(int[] h, int from, int to, int p, int inverse) {
    int bound = (1 << 30) / p + 1;
    int count = 0;
    for (int row = from; row < to; row++) {
      count += (((h[row] * inverse) >>> 1) - bound) >>> 31;
    }
    return count;
  }

  private Distributions distributionsOf(int key) {
    return distributions.computeIfAbsent(key, absent -> new Distributions());
  }

  /** Adds a tally of other fields to this one, and returns this one. */
  public Tally merge(Tally other) {
    other.distributions.forEach((key, more) -> distributionsOf(key).merge(more));
    signPatterns.merge(other.signPatterns);
    classNumbers.merge(other.classNumbers);
    Arrays.setAll(divisible, i -> divisible[i] + other.divisible[i]);
    for (int i = 0; i < records.length; i++) {
      records[i].merge(other.records[i].entries());
    }
    return this;
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(distributions.size());
    for (Map.Entry<Integer, Distributions> entry : distributions.entrySet()) {
      out.writeInt(entry.getKey());
      entry.getValue().write(out);
    }
    signPatterns.write(out);
    classNumbers.write(out);
    Longs.write(divisible, out);
    for (Records list : records) {
      list.write(out);
    }
  }

  public static Tally read(DataInput in) throws IOException {
    Tally tally = new Tally();
    for (int left = in.readInt(); left > 0; left--) {
      tally.distributions.put(in.readInt(), Distributions.read(in));
    }
    tally.signPatterns.mergeFrom(in);
    tally.classNumbers.mergeFrom(in);
    System.arraycopy(Longs.read(in), 0, tally.divisible, 0, tally.divisible.length);
    for (Records list : tally.records) {
      list.mergeFrom(in);
    }
    return tally;
  }
}
