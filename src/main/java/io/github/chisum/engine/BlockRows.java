package io.github.chisum.engine;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.kernel.Kernel;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.methods.Engine;
import io.github.chisum.engine.methods.Samples;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.FamilySieve;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The checked rows of one block, a batch at a time. */
public final class BlockRows {
  /** The most values of N that one batch of a sparse family spans. */
  private static final int WIDEST_SPAN = 1 << 28;

  private final Rows rows = new Rows();
  private final Range range;
  private final Detail detail;
  private final Family family;
  private final FamilySieve members;
  private final Kernel kernel = Kernels.create();
  private final Engine engine;
  private final Samples samples;
  private final long span;
  private final @Nullable GroupLaw law;
  private final Progress progress;
  private long next;

  /**
   * Starts on some rows, and polls the progress often, so that it can stop the work by throwing.
   */
  public BlockRows(RowRequest request, Progress progress) {
    this(request, engine(request, progress), new GroupLaw(), progress);
  }

  /** Leaves out the group law, for a caller that applies a {@link CheckPolicy}. */
  public static BlockRows withoutGroupLaw(RowRequest request, Progress progress) {
    return new BlockRows(request, engine(request, progress), null, progress);
  }

  /** Takes the rows from an engine whose range holds the block's. */
  BlockRows(RowRequest request, Engine engine, @Nullable GroupLaw law, Progress progress) {
    this.law = law;
    this.progress = progress;
    this.engine = engine;
    detail = request.detail();
    range = request.range();
    next = range.from();
    family = request.family();
    members = new FamilySieve(family, range.to());
    samples = Samples.forComputing(request, kernel);
    // Slow methods get short batches, so that a reader who has enough can stop them soon.
    double seconds =
        detail == Detail.DISCRIMINANTS
            ? 0
            : Algorithms.of(request.block().method()).gridSeconds(request);
    double full = Math.min(WIDEST_SPAN, Rows.SPAN / request.family().share(request.middle()));
    span = (long) Math.max(256, Math.min(full, (double) range.width() / seconds / 4));
  }

  static Engine engine(RowRequest request, Progress progress) {
    return request.detail() == Detail.DISCRIMINANTS
        ? batch -> {}
        : Algorithms.of(request.block().method()).start(request, progress);
  }

  /**
   * Moves to the next batch, which is never empty, and returns false at the end.
   *
   * @throws CheckFailedException if a row fails a check
   */
  public boolean next() {
    while (next <= range.to()) {
      progress.poll();
      next = members.fill(new Range(next, Math.min(range.to(), next + span - 1)), rows) + 1;
      if (rows.size > 0) {
        family.requireCandidates(rows);
        Arrays.fill(rows.fullCheck, false);
        engine.fill(rows);
        if (detail != Detail.DISCRIMINANTS) {
          samples.check(rows, detail);
          if (law != null) {
            law.check(rows, detail);
          }
        }
        return true;
      }
    }
    return false;
  }

  /** Returns the current batch. */
  public Rows rows() {
    return rows;
  }

  /** Returns how many rows so far were confirmed by the series. */
  public int seriesChecks() {
    return samples.seriesChecks();
  }
}
