package io.github.chisum.engine.methods;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Cuts a range into blocks. The cuts lie at fixed places, and never depend on the cluster. */
public final class Grid {
  /**
   * Up to here {@code auto} means {@code direct} if the twelfths are wanted, so that every row has
   * the full check.
   */
  private static final long PAPER_LIMIT = 1L << 20;

  private static final int PAPER_CELLS = 16;

  /** The width of the widest cell of a whole table. The sieve needs less than 320 MB for it. */
  public static final long WIDEST = 1L << 26;

  private static final double SECONDS_A_BLOCK = 30;

  /** The nominal time for tallying and storing a row, which every method adds to its own. */
  public static final double SECONDS_A_ROW = 400e-9;

  /** The driver holds every block of a run, and Spark a task for each. */
  public static final int MAX_BLOCKS = 1 << 19;

  private Grid() {}

  /** Returns the blocks for some columns of a family's fields, ascending. */
  public static List<Block> blocks(Range range, Method request, Family family, Detail detail) {
    request.requireWithinLimit(range.to());
    ToDoubleFunction<Block> seconds =
        block -> Algorithms.of(block.method()).gridSeconds(new RowRequest(block, family, detail));
    return cut(
        range,
        family,
        detail == Detail.TWELFTHS && family.isAll(),
        (cell, part) -> {
          Method method = request == Method.AUTO ? cheapest(part, detail, seconds) : request;
          return new Cut(
              method,
              blockWidth(
                  cell,
                  scaled(cell, method, seconds),
                  Algorithms.of(method).leastWidth(leastWidth(range))));
        },
        " by the method " + request + "; narrow the range, or choose the method auto.");
  }

  /**
   * Returns blocks for other work than the fields, of about half a minute each.
   *
   * @param seconds the nominal time of that work for a block, whose constants must never change
   * @param least the width below which a block would waste time
   */
  public static List<Block> blocks(
      Range range, Method method, Family family, ToDoubleFunction<RowRequest> seconds, long least) {
    method.requireWithinLimit(range.to());
    ToDoubleFunction<Block> ofBlock =
        block -> seconds.applyAsDouble(new RowRequest(block, family, Detail.TWELFTHS));
    return cut(
        range,
        family,
        family.isAll(),
        (cell, part) ->
            new Cut(
                method,
                blockWidth(
                    cell, scaled(cell, method, ofBlock), Math.max(least, leastWidth(range)))),
        "; narrow the range.");
  }

  /** How the part of a range in one cell is cut. */
  private record Cut(Method method, long width) {}

  private static List<Block> cut(
      Range range,
      Family family,
      boolean paperCells,
      BiFunction<Range, Range, Cut> ofCellAndPart,
      String advice) {
    List<Block> blocks = new ArrayList<>();
    long from = range.from();
    while (from <= range.to()) {
      Range cell =
          from >= PAPER_LIMIT
              ? cell(from, family)
              : paperCells ? paperCell(from) : new Range(0, PAPER_LIMIT - 1);
      long end = Math.min(cell.to(), range.to());
      Cut cut = ofCellAndPart.apply(cell, new Range(from, end));
      long width = Math.min(cut.width, Algorithms.of(cut.method).greatestWidth());
      while (from <= end) {
        long to = Math.min(end, from + width - 1 - (from - cell.from()) % width);
        blocks.add(new Block(new Range(from, to), cut.method));
        from = to + 1;
        if (blocks.size() > MAX_BLOCKS) {
          throw new BadInputException(
              range + " needs more than " + MAX_BLOCKS + " blocks" + advice);
        }
      }
    }
    return blocks;
  }

  /** Below 2^20 a row costs N steps, so cells of equal cost end at 2^20·√(j/16). */
  private static Range paperCell(long n) {
    int j = 1;
    while (paperEdge(j) <= n) {
      j++;
    }
    return new Range(paperEdge(j - 1), paperEdge(j) - 1);
  }

  /** A family's cells are wider by about as much as it is sparse, up to a whole octave. */
  private static Range cell(long n, Family family) {
    long octave = Long.highestOneBit(n);
    long sparseness = Long.highestOneBit((long) (1 / family.share((double) octave)));
    long width = Math.min(octave, Math.min(WIDEST, bestWidth(n)) * Math.max(1, sparseness));
    return new Range(n & -width, n | (width - 1));
  }

  /**
   * The sieve pays N steps to set a window up and √N a row. A window of about 1024·√N keeps the
   * first cost to a fraction of the second.
   */
  static long bestWidth(long n) {
    return 1L << ((64 - Long.numberOfLeadingZeros(n)) / 2 + 10);
  }

  private static long paperEdge(int j) {
    return Integers.floorSqrt(PAPER_LIMIT * PAPER_LIMIT / PAPER_CELLS * j) & -16;
  }

  private static Method cheapest(Range range, Detail detail, ToDoubleFunction<Block> seconds) {
    if (range.to() <= PAPER_LIMIT && detail == Detail.TWELFTHS) {
      return Method.DIRECT;
    }
    return Stream.of(Method.SIEVE, Method.SERIES, Method.SHANKS)
        .min(Comparator.comparingDouble(method -> scaled(range, method, seconds)))
        .orElseThrow();
  }

  /**
   * The last cell may reach past the limit of the method, and then its time is scaled up from the
   * part within.
   */
  private static double scaled(Range cell, Method method, ToDoubleFunction<Block> seconds) {
    Range within = new Range(cell.from(), Math.min(cell.to(), method.limit()));
    return seconds.applyAsDouble(new Block(within, method))
        * (double) cell.width()
        / (double) within.width();
  }

  /** Returns a width that keeps even the widest range within the limit on blocks. */
  private static long leastWidth(Range range) {
    return 4 * range.width() / MAX_BLOCKS;
  }

  /** Halves a cell that takes the given time, until its parts are short or have the least width. */
  private static long blockWidth(Range cell, double seconds, long least) {
    long width = cell.width();
    for (double each = seconds; each > SECONDS_A_BLOCK && width > Math.max(64, least); each /= 2) {
      width = (width + 1) / 2;
    }
    return width;
  }
}
