package io.github.chisum.engine.shanks;

import io.github.chisum.arithmetic.BitSlices;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.ResidueTable;
import io.github.chisum.forms.bounds.PrimeBins;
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
 * For each of some N, how many primes of each of some sets are inert. A set has primes of one
 * degree and one value of (t/p) for each companion, so the counts serve all companions alike. Along
 * a progression they are added up as binary digits, 64 values of N to a word.
 */
final class InertCounts {
  /** The most values of a progression that are counted at once. */
  static final int LENGTH = 1 << 14;

  private static final int WORDS = LENGTH / 64 + BitSlices.SPARE_WORDS;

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
   * Primes above 5 with one degree and the same values of (t/p).
   *
   * @param members their indexes, at most 255
   * @param ifSplit the mean of −ln(1 − 1/p)
   * @param ifInert the mean of −ln(1 + 1/p)
   */
  record PrimeSet(
      List<Integer> members, int degree, List<Integer> twists, float ifSplit, float ifInert) {}

  final List<PrimeSet> sets = new ArrayList<>();

  /** The unsigned counts, by set and then by the index of the N. */
  final byte[][] counts;

  private final ShanksLoops loops;
  private final long[][] digits = new long[Byte.SIZE][WORDS];

  /**
   * For each digit, some words that are still to be added to it, together with the next such words.
   */
  private final long[][] waiting = new long[Byte.SIZE][WORDS];

  private long[] carries = new long[WORDS];

  InertCounts(PrimeBins bins, List<Companion> companions, ShanksLoops loops) {
    this.loops = loops;
    Map<List<Integer>, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = BoundLanes.APART.length; i < bins.size(); i++) {
      int p = bins.prime(i);
      List<Integer> kind = new ArrayList<>(List.of(bins.degree(i), p < SINGLE ? p : 0));
      companions.forEach(companion -> kind.add(companion.twist(p)));
      alike.computeIfAbsent(kind, key -> new ArrayList<>()).add(i);
    }
    alike.forEach(
        (key, all) -> {
          for (int from = 0; from < all.size(); from += 255) {
            List<Integer> some = all.subList(from, Math.min(all.size(), from + 255));
            sets.add(
                new PrimeSet(
                    some,
                    key.get(0),
                    List.copyOf(key.subList(2, key.size())),
                    meanLogarithm(bins, some, 1),
                    meanLogarithm(bins, some, -1)));
          }
        });
    counts = new byte[sets.size()][LENGTH];
  }

  private static float meanLogarithm(PrimeBins bins, List<Integer> members, double chi) {
    return (float)
        members.stream()
            .mapToDouble(i -> -Math.log1p(-chi / bins.prime(i)))
            .average()
            .orElseThrow();
  }

  /** Counts for N = first + step·i, with i below the length. */
  void countProgression(long first, int step, int length) {
    int words = (length + 63) / 64;
    for (int s = 0; s < counts.length; s++) {
      List<Integer> members = sets.get(s).members();
      int used = Integer.SIZE - Integer.numberOfLeadingZeros(members.size());
      for (int digit = 0; digit < used; digit++) {
        Arrays.fill(digits[digit], 0);
      }
      for (int added = 0; added < members.size(); added++) {
        ResidueTable table = ResidueTable.of(members.get(added));
        table.inert(table.phase(first, step), carries, words, loops);
        add(added, words);
      }
      // Each bit of the number of members marks a digit that still has words waiting.
      Arrays.fill(carries, 0);
      for (int digit = 0; digit < used; digit++) {
        if ((members.size() >> digit & 1) == 0) {
          Arrays.fill(waiting[digit], 0);
        }
        loops.addBits(digits[digit], waiting[digit], carries, words);
      }
      spread(used, words, counts[s]);
    }
  }

  /**
   * Adds the carries to the lowest digit, after the given number of earlier primes. A full adder
   * takes two sets of words at once, so on average there is one pass for each prime.
   */
  private void add(int added, int words) {
    int digit = 0;
    for (; (added >> digit & 1) == 1; digit++) {
      loops.addBits(digits[digit], waiting[digit], carries, words);
    }
    long[] free = waiting[digit];
    waiting[digit] = carries;
    carries = free;
  }

  /** Turns the first digits into a byte for each N. */
  private void spread(int used, int words, byte[] bytes) {
    for (int word = 0; word < words; word++) {
      for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
        long eight = 0;
        for (int digit = 0; digit < used; digit++) {
          eight |= SPREAD[(int) (digits[digit][word] >>> shift) & 0xFF] << digit;
        }
        LONGS.set(bytes, Long.SIZE * word + shift, eight);
      }
    }
  }

  /** Counts for the first size values of N, with one look-up for each prime and each value. */
  void countEach(long[] n, int size) {
    for (int s = 0; s < counts.length; s++) {
      byte[] ofSet = counts[s];
      Arrays.fill(ofSet, 0, size, (byte) 0);
      for (int index : sets.get(s).members()) {
        ResidueTable table = ResidueTable.of(index);
        for (int i = 0; i < size; i++) {
          ofSet[i] += (byte) (table.chi(n[i]) >>> 31);
        }
      }
    }
  }
}
