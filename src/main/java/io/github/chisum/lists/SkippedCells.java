package io.github.chisum.lists;

import io.github.chisum.arithmetic.Order;
import java.math.BigInteger;
import java.util.List;

/**
 * Decides whether rows without a header are plainly a table, so that the cells after D may be
 * skipped. If they were a sequence of discriminants instead, most of it would be lost.
 *
 * <p>A row is in doubt if its second number has the sign of the first and is no possible class
 * number of it. A file with such a row is a table only if nothing else in it speaks for a sequence:
 * its rows are equally long, its numbers do not ascend, and not all of them can be discriminants.
 */
final class SkippedCells {
  private long doubtfulLine;
  private long firstLine;
  private long rows;
  private int width;
  private boolean sameWidth = true;
  private boolean ascending = true;
  private boolean allDiscriminants = true;
  private BigInteger previous = BigInteger.ZERO;

  /** Takes the next row, of which the first cell has been read as D. */
  void add(long line, List<String> cells) {
    List<BigInteger> numbers =
        cells.stream()
            .map(cell -> cell.replace('−', '-'))
            .takeWhile(cell -> cell.matches("-?\\d{1,40}"))
            .map(BigInteger::new)
            .toList();
    if (rows++ == 0) {
      width = numbers.size();
      firstLine = line;
    }
    sameWidth &= numbers.size() == width;
    for (BigInteger number : numbers) {
      boolean sameSign = previous.signum() == 0 || (number.signum() < 0) == (previous.signum() < 0);
      ascending &= sameSign && number.abs().compareTo(previous.abs()) > 0;
      allDiscriminants &=
          sameSign && number.signum() != 0 && Order.hasResidue(number.abs().intValue() & 3);
      previous = number;
    }
    if (doubtfulLine == 0
        && numbers.size() > 1
        && mayBeATerm(numbers.get(0).doubleValue(), numbers.get(1).doubleValue())) {
      doubtfulLine = line;
    }
  }

  /** Every h is at most √N·(ln N + 2)/π, where a radicand m has N ≤ 4m. */
  private static boolean mayBeATerm(double first, double second) {
    return first < 0
        ? second < 0
        : second > 2 * Math.sqrt(first) * (Math.log(4.0 * first) + 2) / Math.PI
            || second > first + 1;
  }

  /** Tells whether the rows so far can only be an ascending sequence. */
  boolean isAscendingSequence() {
    return doubtfulLine > 0 && ascending && (rows > 1 || width > 2);
  }

  boolean isInDoubt() {
    return doubtfulLine > 0;
  }

  /** Refuses the rows, after the last, unless they are plainly a table. */
  void requireTable(ListFile list) {
    boolean oneRowOfTerms = rows == 1 && width > 1 && allDiscriminants && !list.options.pairs();
    if (oneRowOfTerms || (doubtfulLine > 0 && (!sameWidth || ascending || allDiscriminants))) {
      throw list.file.refusal(
          Math.max(doubtfulLine, firstLine),
          "it is not clear which numbers are D. Give --terms if all of them are, or --d-column if"
              + " this is a table.");
    }
  }
}
