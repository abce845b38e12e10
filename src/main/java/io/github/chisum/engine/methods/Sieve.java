package io.github.chisum.engine.methods;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.sieve.FormCounter;
import java.util.List;
import java.util.Optional;

/** The method {@code sieve}: class numbers that are counted over a whole block. */
public final class Sieve implements Algorithm, Algorithm.ByClassNumbers {
  private static final double NANOS_AN_ADDITION = 0.0085;
  private static final double SECONDS_A_ROW = 330e-9;

  @Override
  public Engine start(RowRequest request, Progress progress) {
    return new FromClassNumbers(
        request.detail(), companions -> start(request, companions, progress));
  }

  @Override
  public ClassNumbers start(RowRequest request, List<Companion> companions, Progress progress) {
    // All forms are counted before the first row is given.
    double counting =
        seconds(request, NANOS_AN_ADDITION, 0) / seconds(request, NANOS_AN_ADDITION, SECONDS_A_ROW);
    return new CountedForms(
        request, companions, FormCounter.of(Kernels.create(), progress), progress.part(counting));
  }

  @Override
  public Optional<ByClassNumbers> byClassNumbers() {
    return Optional.of(this);
  }

  /**
   * A level halves the patterns for each of its primes, and the companion of 5 has none of its own.
   */
  @Override
  public double seconds(RowRequest request, Companion companion) {
    double ofH = seconds(request.with(Detail.CLASS_NUMBERS), NANOS_AN_ADDITION, 0);
    return ofH * (companion == Companion.FIVE ? 3 : companion == Companion.TWENTY_FOUR ? 2 : 1.5);
  }

  /** It keeps an int for three N in eight, and for the companion of 5 a fifth more. */
  @Override
  public long heapBytesOfOne(RowRequest request) {
    return 9 * request.range().width() / 5;
  }

  /** An addition costs more as the patterns outgrow the caches. */
  @Override
  public double seconds(RowRequest request) {
    double perAddition = NANOS_AN_ADDITION * (1 + Math.min(request.middle(), 2e10) / 4e10);
    return seconds(request, perAddition, request.shareOfWork(0.3) * SECONDS_A_ROW);
  }

  @Override
  public double gridSeconds(RowRequest request) {
    return seconds(request, 0.018, Grid.SECONDS_A_ROW);
  }

  /**
   * It takes N steps to build the patterns, and √N steps for each N to add them, whether the family
   * has that N or not.
   */
  private double seconds(RowRequest request, double nanosPerAddition, double secondsPerRow) {
    double n = request.middle();
    double rows = request.fields();
    double counted = request.block().fields();
    double windows = Math.ceil((double) request.range().width() / (double) greatestWidth());
    double share = request.shareOfWork(0.4) * (request.family().mayHave(0, 2) ? 1 : 0.7);
    return share * (counted * nanosPerAddition * Math.sqrt(n) + windows * 0.7 * n) / 1e9
        + Math.min(rows, Samples.COUNT) * BySeries.secondsOfField(n, 12)
        + rows * secondsPerRow;
  }

  /** Each block builds all the patterns, so halving one would only add work. */
  @Override
  public long leastWidth(long forFewBlocks) {
    return Long.MAX_VALUE;
  }

  @Override
  public long greatestWidth() {
    return Grid.WIDEST;
  }

  /**
   * It keeps one or two ints for three N in eight, shorts for those being counted, and the
   * patterns.
   */
  @Override
  public long heapBytes(RowRequest request) {
    return (request.detail() == Detail.TWELFTHS ? 13 : 7) * request.range().width() / 4
        + 4 * Integers.floorSqrt(request.range().to())
        + FormCounter.BATCH_BYTES;
  }

  @Override
  public int seriesSamples(RowRequest request) {
    return Samples.COUNT;
  }
}
