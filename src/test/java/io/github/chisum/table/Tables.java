package io.github.chisum.table;

import io.github.chisum.Progress;
import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.table.write.BlockTask;
import java.io.IOException;
import java.util.List;

/** Writes tables without Spark, block by block. */
public final class Tables {
  /** What tabulate makes by default. */
  public static final Contents WHOLE = new Contents(true, Family.ALL, Detail.TWELFTHS);

  private Tables() {}

  /** Computes and publishes the fields of a block, with the group law on each. */
  public static void compute(Workspace workspace, Block block) throws IOException {
    new BlockTask(workspace, Progress.NONE)
        .run(BlockWork.of(WHOLE, block, List.of(WHOLE.fields())), CheckPolicy.GROUP_LAW);
  }
}
