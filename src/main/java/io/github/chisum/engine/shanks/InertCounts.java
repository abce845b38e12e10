package io.github.chisum.engine.shanks;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.ResidueTable;
import io.github.chisum.forms.PrimeBins;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * For each N of a progression, how many primes of each of some sets are inert. A set has primes of
 * one degree and one value of (12/p), so the counts serve a field and its companion alike. They are
 * added up as binary digits, 64 values of N to a word.
 */
final class InertCounts {
  /** Each byte's bits, one to a byte. */
  private static final long[] SPREAD =
      LongStream.range(0, 256)
          .map(x -> IntStream.range(0, 8).mapToLong(i -> (x >> i & 1) << (8 * i)).sum())
          .toArray();

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Below this a prime is a set of its own, since its term in the Euler product matters. */
  private static final int SINGLE = 256;

  /**
   * Primes above 3 with one degree and one value of (12/p).
   *
   * @param members their indexes, at most 255
   * @param ifSplit the mean of −ln(1 − 1/p)
   * @param ifInert the mean of −ln(1 + 1/p)
   */
  record PrimeSet(List<Integer> members, int degree, int twist, float ifSplit, float ifInert) {}

  final List<PrimeSet> sets = new ArrayList<>();

  /** By set, and then by the index in the progression; unsigned. */
  final byte[][] counts;

  private final long[] carries;
  private final long[][] digits;

  InertCounts(PrimeBins bins, int length) {
    Map<List<Integer>, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 2; i < bins.size(); i++) {
      int p = bins.prime(i);
      alike
          .computeIfAbsent(
              List.of(bins.degree(i), Kronecker.symbol(12, p), p < SINGLE ? p : 0),
              key -> new ArrayList<>())
          .add(i);
    }
    alike.forEach(
        (key, all) -> {
          for (int from = 0; from < all.size(); from += 255) {
            List<Integer> some = all.subList(from, Math.min(all.size(), from + 255));
            sets.add(
                new PrimeSet(
                    some,
                    key.get(0),
                    key.get(1),
                    meanLogarithm(bins, some, 1),
                    meanLogarithm(bins, some, -1)));
          }
        });
    carries = new long[length / 64 + 1];
    digits = new long[Byte.SIZE][carries.length];
    counts = new byte[sets.size()][64 * carries.length];
  }

  private static float meanLogarithm(PrimeBins bins, List<Integer> members, double chi) {
    return (float)
        members.stream()
            .mapToDouble(i -> -Math.log1p(-chi / bins.prime(i)))
            .average()
            .orElseThrow();
  }

  /** Counts for N = first + step·i, with i below the length. */
  void count(long first, int step, int length) {
    int words = (length + 63) / 64;
    for (int s = 0; s < counts.length; s++) {
      int added = 0;
      int used = 0;
      for (int index : sets.get(s).members()) {
        ResidueTable table = ResidueTable.of(index);
        table.inert(table.phase(first, step), carries, 0, words);
        for (int digit = 0; digit < used; digit++) {
          add(digits[digit], carries, words);
        }
        if (++added == 1 << used) {
          System.arraycopy(carries, 0, digits[used++], 0, words);
        }
      }
      Arrays.fill(counts[s], 0, 64 * words, (byte) 0);
      for (int digit = 0; digit < used; digit++) {
        spread(digits[digit], digit, words, counts[s]);
      }
    }
  }

  private static void add(long[] digit, long[] carries, int words) {
    for (int i = 0; i < words; i++) {
      long before = digit[i];
      digit[i] = before ^ carries[i];
      carries[i] &= before;
    }
  }

  private static void spread(long[] bits, int digit, int words, byte[] counts) {
    for (int i = 0; i < 8 * words; i++) {
      long eight = SPREAD[(int) (bits[i >> 3] >>> (8 * i)) & 0xFF] << digit;
      LONGS.set(counts, 8 * i, (long) LONGS.get(counts, 8 * i) | eight);
    }
  }
}
