package io.github.chisum.table.write;

import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.codec.BlockDigest;
import io.github.chisum.table.codec.BlockWriter;
import io.github.chisum.table.codec.ColumnBatch;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/** Makes one layer of one block: its values, their digest, and its file if the table keeps rows. */
public final class LayerOutput {
  private final Block block;
  private final LayerPass pass;
  private final ColumnBatch batch;
  private final BlockDigest digest = new BlockDigest();
  private final @Nullable BlockWriter file;

  public LayerOutput(Layer layer, LayerPass.Context context, @Nullable FSDataOutputStream out)
      throws IOException {
    block = context.rows().block();
    pass = layer.writer(context);
    batch = new ColumnBatch(layer.columns());
    file = out == null ? null : new BlockWriter(out, layer.columns(), block.method());
  }

  public void add(Rows fields) throws IOException {
    batch.startOn(fields);
    pass.accept(fields, batch);
    digest.add(batch);
    if (file != null) {
      file.add(batch);
    }
  }

  /** Completes the file, and returns the block's record. */
  public BlockRecord finish() throws IOException {
    if (file != null) {
      file.finish();
    }
    return pass.finish(digest.finish(block));
  }
}
