package io.github.chisum.engine.path;

import io.github.chisum.Parts;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.engine.direct.HalfPeriod;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * S(x) at any x. Points that lie close together are walked through, between two values of {@link
 * SmoothedSums}, and the walk must lead from the one to the other.
 */
public final class PartialSums {
  private static final int MOST_STEPS = 10_000_000;

  /** A walk has at most this many spans, so that its ends cost little and it ends soon. */
  private static final int LONGEST_WALK = 64;

  private PartialSums() {}

  /** Returns the character of a discriminant within the limit of these sums. */
  public static RealCharacter character(BigInteger d) {
    return RealCharacter.of(d, Discriminant.LIMIT, "10^16");
  }

  /** Returns S at some x ≥ 0, in any order. */
  public static long[] at(RealCharacter character, long[] xs, Progress progress) {
    long[] places = LongStream.of(xs).map(x -> x % character.n()).toArray();
    long[] sorted = places.clone();
    Arrays.sort(sorted);
    long[] sums = ascending(character, sorted, progress);
    return Arrays.equals(sorted, places)
        ? sums
        : LongStream.of(places).map(x -> sums[Arrays.binarySearch(sorted, x)]).toArray();
  }

  /** Returns S(⌊jN/steps⌋) for j from 0 to steps. */
  public static long[] path(RealCharacter character, long steps, Progress progress) {
    long n = character.n();
    if (steps < 1 || steps > MOST_STEPS) {
      throw new BadInputException("A path has from 1 to 10^7 steps, not " + steps + ".");
    } else if (BigInteger.valueOf(n)
            .multiply(BigInteger.valueOf(steps))
            .compareTo(BigInteger.TEN.pow(19))
        > 0) {
      throw new BadInputException(
          "A path may have 10^19/N steps at most, and " + steps + " are more.");
    }
    int count = (int) steps;
    double values = 6 * Math.sqrt((double) n * count) + 600.0 * count;
    if (n > 1 << 20
        && 3 * values < n
        && Transforms.heapBytes(count) < Runtime.getRuntime().maxMemory() / 2) {
      IntervalCharacter chi = new IntervalCharacter(character, values, progress.part(0.1));
      return Arrays.copyOf(
          new SmoothedSums(chi, character.mean()).onGrid(count, progress.part(0.9)), count + 1);
    }
    long[] xs = new long[count + 1];
    long whole = n / count;
    long rest = n % count;
    long carried = 0;
    for (int j = 1; j <= count; j++) {
      carried += rest;
      xs[j] = xs[j - 1] + whole + (carried >= count ? 1 : 0);
      carried -= carried >= count ? count : 0;
    }
    return ascending(character, xs, progress);
  }

  /** Returns ⌊jN/steps⌋, whose numerator need not fit a long. */
  static long place(long n, int j, int steps) {
    return n / steps * j + n % steps * j / steps;
  }

  private static long[] ascending(RealCharacter character, long[] xs, Progress progress) {
    long[] sums = new long[xs.length];
    if (xs.length == 0 || xs[xs.length - 1] <= 4096 + Integers.floorSqrt(character.n()) / 4) {
      addUp(character, xs, sums, progress);
      return sums;
    }
    // Each walk goes from one of these indexes to the one before the next.
    long span = SmoothedSums.span(character.n());
    IntStream.Builder cuts = IntStream.builder().add(0);
    double values = (double) span;
    for (int i = 1, first = 0; i < xs.length; i++) {
      if (xs[i] - xs[i - 1] > span || xs[i] - xs[first] > LONGEST_WALK * span) {
        cuts.add(i);
        first = i;
      }
      values += (double) Math.min(span, xs[i] - xs[i - 1]);
    }
    int[] starts = cuts.add(xs.length).build().toArray();
    int walks = starts.length - 1;
    int[] ends =
        IntStream.range(0, walks)
            .flatMap(k -> IntStream.of(starts[k], starts[k + 1] - 1).distinct())
            .toArray();
    double shareOfEnds = Math.min(1, (double) span * ends.length / values);
    IntervalCharacter chi = new IntervalCharacter(character, values, progress.part(0.2));
    long[] atEnds =
        new SmoothedSums(chi, character.mean())
            .at(
                IntStream.of(ends).mapToLong(i -> xs[i]).toArray(),
                progress.part(0.8 * shareOfEnds));
    for (int k = 0; k < ends.length; k++) {
      sums[ends[k]] = atEnds[k];
    }
    Parts.run(
        walks,
        progress.part(0.8 * (1 - shareOfEnds)),
        k -> walk(chi, xs, sums, starts[k], starts[k + 1] - 1));
    return sums;
  }

  /** Up to a small x, the definition is quicker than any table. */
  private static void addUp(RealCharacter character, long[] xs, long[] sums, Progress progress) {
    long x = 0;
    long sum = 0;
    for (int i = 0; i < xs.length; i++) {
      while (x < xs[i]) {
        sum += Kronecker.symbol(character.d(), ++x);
        if (x % (1 << 20) == 0) {
          progress.poll();
        }
      }
      sums[i] = sum;
    }
    character.withParity(x, sum);
    progress.advance(1);
  }

  /** Fills in the sums between two indexes, at both of which they are known. */
  private static void walk(IntervalCharacter chi, long[] xs, long[] sums, int first, int last) {
    long end = sums[last];
    chi.visit(
        xs[first] >> 6,
        xs[last],
        new HalfPeriod.Visitor() {
          private int next = first;

          /** S before the word that comes next. */
          private long sum;

          @Override
          public void visit(long from, int count, long[] minus, long[] nonzero) {
            int i = next;
            long s =
                i == first
                    ? sums[i] - IntervalCharacter.sum(minus[0], nonzero[0], -1L >>> ~xs[i])
                    : sum;
            for (int word = 0; word < count; word++) {
              for (; i <= last && xs[i] >> 6 == from + word; i++) {
                sums[i] = s + IntervalCharacter.sum(minus[word], nonzero[word], -1L >>> ~xs[i]);
              }
              s += IntervalCharacter.sum(minus[word], nonzero[word], -1);
            }
            next = i;
            sum = s;
          }
        });
    if (sums[last] != end) {
      throw chi.character.failure(
          "a walk ends at S(" + xs[last] + ") = " + sums[last] + ", and the series gives " + end);
    }
  }
}
