package io.github.chisum.engine.path;

import io.github.chisum.Parts;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Integers;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Exact values of S in about √N steps each: the Fourier series of the smoothed S, and the terms
 * near x. A total that is not within the proved bound of an integer of the right parity fails a
 * check.
 */
public final class SmoothedSums {
  /**
   * The points that share one pass over the coefficients. Their rotations fill the second cache.
   */
  private static final int BATCH = 64;

  /** The words of near terms in one part of the work. */
  private static final int SLICE = 1 << 14;

  private final IntervalCharacter chi;
  private final RealCharacter character;
  private final double mean;

  /** Takes a character with N above 4,096, and the mean of its S. */
  public SmoothedSums(IntervalCharacter chi, double mean) {
    this.chi = chi;
    this.mean = mean;
    character = chi.character;
  }

  /** Returns the steps of a walk that cost about as much as one value of S. */
  public static long span(long n) {
    return 6 * Integers.floorSqrt(n) + (1 << 15);
  }

  /** Returns S at some x from 0 to N. */
  public long[] at(long[] xs, Progress progress) {
    long n = character.n();
    // A Fourier term costs 4 ns, and 0.6 more for each point. A near term costs what its χ does.
    double costs =
        (0.6 + 4.0 / Math.max(1, Math.min(BATCH, xs.length))) / (chi.hasArcs() ? 2.5 : 0.3);
    SmoothingBound bound =
        SmoothingBound.of(n, Math.max(NearTerms.BY_WORDS, Math.sqrt(0.08 * costs * (double) n)));
    FourierTerms terms = new FourierTerms(chi, bound.sigma(), bound.terms());
    double[] series = new double[xs.length];
    for (int from = 0; from < xs.length; from += BATCH) {
      long[] batch = Arrays.copyOfRange(xs, from, Math.min(xs.length, from + BATCH));
      double[] sums = seriesAt(terms, batch, progress.part(0.5 * batch.length / xs.length));
      System.arraycopy(sums, 0, series, from, batch.length);
    }
    return finish(bound, i -> xs[i], i -> 0.5, series, progress.part(0.5));
  }

  /** Adds up the series at each x + ½. */
  private double[] seriesAt(FourierTerms terms, long[] xs, Progress progress) {
    long turn = 2 * character.n();
    Rotations[] rotations =
        LongStream.of(xs)
            .mapToObj(x -> new Rotations((2 * x + 1) % turn, turn))
            .toArray(Rotations[]::new);
    double[][] parts = new double[terms.slices()][xs.length];
    Parts.run(
        parts.length,
        progress,
        slice ->
            terms.visit(
                slice,
                (first, block) -> {
                  for (int j = 0; j < xs.length; j++) {
                    parts[slice][j] += blockAt(rotations[j], first, block);
                  }
                }));
    double[] sums = new double[xs.length];
    Arrays.setAll(sums, j -> terms.scale() * Stream.of(parts).mapToDouble(part -> part[j]).sum());
    return sums;
  }

  private double blockAt(Rotations rotations, long first, double[] block) {
    // Two sums of each kind, so that an addition need not wait for the one before.
    double evenCos = 0;
    double evenSin = 0;
    double oddCos = 0;
    double oddSin = 0;
    for (int i = 0; i < Rotations.COUNT; i += 2) {
      evenCos += block[i] * rotations.cos[i];
      evenSin += block[i] * rotations.sin[i];
      oddCos += block[i + 1] * rotations.cos[i + 1];
      oddSin += block[i + 1] * rotations.sin[i + 1];
    }
    double angle = rotations.angle(first);
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return character.d() < 0
        ? s * (evenSin + oddSin) - c * (evenCos + oddCos)
        : s * (evenCos + oddCos) + c * (evenSin + oddSin);
  }

  /**
   * Returns S(⌊jN/P⌋) for j below P, in about √(NP) steps. At jN/P a term depends only on m mod P,
   * so one transform of size P gives the series at all of them.
   */
  long[] onGrid(int steps, Progress progress) {
    long n = character.n();
    double sigma = Math.sqrt((chi.hasArcs() ? 0.13 : 0.7) * (double) n / steps);
    SmoothingBound bound =
        SmoothingBound.of(
            n, Math.max(sigma < NearTerms.BY_WORDS / 3 ? 64 : NearTerms.BY_WORDS, sigma));
    FourierTerms terms = new FourierTerms(chi, bound.sigma(), bound.terms());
    double[] folded = new double[2 * steps];
    Parts.run(
        terms.slices(),
        progress.part(0.5),
        slice -> {
          // A slice is folded by itself first, which keeps the chains of additions short.
          double[] own = new double[Math.min(steps, FourierTerms.SLICE)];
          terms.visit(
              slice,
              (first, block) -> {
                int at = (int) (first % FourierTerms.SLICE) % own.length;
                for (double coefficient : block) {
                  own[at] += coefficient;
                  at = at + 1 == own.length ? 0 : at + 1;
                }
              });
          synchronized (folded) {
            int at = (int) ((long) slice * FourierTerms.SLICE % steps);
            for (double coefficient : own) {
              folded[2 * at] += coefficient;
              at = at + 1 == steps ? 0 : at + 1;
            }
          }
        });
    Transforms.create(steps).complexInverse(folded, false);
    double[] series = new double[steps];
    Arrays.setAll(
        series, j -> terms.scale() * (character.d() < 0 ? -folded[2 * j] : folded[2 * j + 1]));
    return finish(
        bound,
        j -> PartialSums.place(n, j, steps),
        j -> (double) (n % steps * j % steps) / steps,
        series,
        progress.part(0.5));
  }

  /** Adds the near terms to the series, which was taken at each x plus a fraction, and rounds. */
  private long[] finish(
      SmoothingBound bound,
      IntToLongFunction xs,
      IntToDoubleFunction fractions,
      double[] series,
      Progress progress) {
    long words = bound.reach() / 32 + 2;
    int slices = (int) Integers.ceilDiv(words, SLICE);
    int together = (int) Math.max(1, SLICE / words);
    double[] near = new double[series.length * slices];
    Parts.run(
        (int) Integers.ceilDiv(near.length, together),
        progress,
        part -> {
          for (int i = part * together; i < Math.min(near.length, (part + 1) * together); i++) {
            long x = xs.applyAsLong(i / slices);
            long first = ((x - bound.reach()) >> 6) + (long) SLICE * (i % slices);
            long last = Math.min(x + bound.reach(), Long.SIZE * (first + SLICE) - 1);
            NearTerms terms = new NearTerms(x, fractions.applyAsDouble(i / slices), bound.sigma());
            chi.visit(first, last, terms);
            near[i] = terms.sum;
          }
        });
    double error = bound.error();
    long[] sums = new long[series.length];
    for (int j = 0; j < sums.length; j++) {
      double value = mean + series[j] + Arrays.stream(near, j * slices, (j + 1) * slices).sum();
      if (!(Math.abs(value - Math.rint(value)) <= error && error < 0.25)) {
        throw character.failure(
            "S("
                + xs.applyAsLong(j)
                + ") comes out as "
                + value
                + ", which is not within "
                + error
                + " of an integer");
      }
      sums[j] = character.withParity(xs.applyAsLong(j), Math.round(value));
    }
    return sums;
  }
}
