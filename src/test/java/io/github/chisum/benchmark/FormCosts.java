package io.github.chisum.benchmark;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.layers.groups.GroupFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** What the group law and the groups cost a row, and how often a wrong h passes the law. */
final class FormCosts {
  private FormCosts() {}

  static void print() {
    for (String height : List.of("2^21", "2^27", "1e10", "1e12")) {
      long from = Notation.number(height);
      // The series is the quicker for a narrow window at a great height.
      Block block =
          from > 1e11
              ? new Block(new Range(from, from + 1500), Method.SERIES)
              : new Block(new Range(from, from + 30_000), Method.SIEVE);
      Rows rows = gather(block);
      GroupLaw law = new GroupLaw();
      GroupFinder finder = new GroupFinder(block.range().to());
      double lawNanos = nanos(() -> law.check(rows, Detail.TWELFTHS)) / rows.size;
      double groupNanos = nanos(() -> finder.of(rows)) / rows.size;
      int tries = Math.max(20, 200_000 / rows.size) * rows.size;
      System.out.printf(
          Locale.ROOT,
          "near %-5s group law %5.0f ns a row  groups %5.0f ns a row  a wrong h passed %d times in"
              + " %d%n",
          height,
          lawNanos,
          groupNanos,
          passes(rows, tries),
          tries);
    }
  }

  /** Returns a block's rows as one batch. */
  private static Rows gather(Block block) {
    BlockRows source = new BlockRows(new RowRequest(block, Detail.TWELFTHS), Progress.NONE);
    Rows all = new Rows();
    while (source.next()) {
      for (int row = 0; row < source.rows().size; row++) {
        copy(source.rows(), row, all, all.size++);
      }
    }
    return all;
  }

  private static void copy(Rows from, int row, Rows to, int place) {
    to.n[place] = from.n[row];
    to.h[place] = from.h[row];
    to.omega[place] = from.omega[row];
    to.e[0][place] = from.e[0][row];
  }

  /** Returns the median of many runs, most of them after the JIT's work. */
  private static double nanos(Runnable work) {
    List<Long> times = new ArrayList<>();
    for (long end = System.nanoTime() + 5_000_000_000L; System.nanoTime() < end; ) {
      long start = System.nanoTime();
      work.run();
      times.add(System.nanoTime() - start);
    }
    return times.stream().sorted().toList().get(times.size() / 2);
  }

  /** Each error is one of the 64 least that genus theory lets pass, half of them downwards. */
  private static int passes(Rows rows, int tries) {
    Random random = new Random(13);
    GroupLaw law = new GroupLaw();
    Rows one = new Rows();
    one.size = 1;
    int passed = 0;
    for (int i = 0; i < tries; i++) {
      copy(rows, i % rows.size, one, 0);
      int error = random.nextInt(1, 33) << Math.max(1, one.omega[0] - 1);
      one.h[0] += error < one.h[0] && random.nextBoolean() ? -error : error;
      try {
        law.check(one, Detail.CLASS_NUMBERS);
        passed++;
      } catch (CheckFailedException caught) {
        // As it should be.
      }
    }
    return passed;
  }
}
