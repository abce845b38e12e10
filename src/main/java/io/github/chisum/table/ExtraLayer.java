package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Grid;
import io.github.chisum.engine.Method;
import io.github.chisum.engine.Rows;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A layer that a user may add to {@code fields}. It is made from the fields of a block and checked
 * against them, a batch at a time. Planning, publishing, resuming, repair and {@code status} are
 * the same for all such layers.
 *
 * <p>Tasks get a layer by serialization, and layers are compared by {@code equals}, so a record
 * suits.
 */
@Internal
public interface ExtraLayer extends Layer {
  /** Offers some layers. A provider is registered by one line in {@code META-INF/services}. */
  interface Provider {
    List<ExtraLayer> layers();
  }

  /** Checks the stored rows of one block, in step with the same rows of {@code fields}. */
  interface Verifier extends Closeable {
    /** Checks the next rows against their n, h, E_0 and ω. */
    void check(Rows fields) throws IOException;

    /** Checks that no row is left, and returns what the block's record should be. */
    BlockRecord finish() throws IOException;
  }

  /**
   * The words for a layer.
   *
   * @param content what it holds, such as "class groups"
   * @param flag the option of {@code tabulate} that adds it
   * @param verified a sentence on what {@code verify} has checked
   */
  record Description(String content, String flag, String verified) {}

  /**
   * The estimated time on one core and size on disk of a block, and a bound on its heap, all beyond
   * those of its fields.
   */
  record Cost(double seconds, double diskBytes, long heapBytes) {}

  Description description();

  /** Returns the first version of the table's format that knows this layer. */
  default int format() {
    return 2;
  }

  /**
   * Cuts a range into blocks of its own, each with the method for its fields. Not called if it
   * {@link #sharesBlocks}.
   */
  default List<Block> blocks(Range range) {
    return Grid.blocks(range, Method.AUTO);
  }

  /** Returns how much of the fields the writer of such a block needs. */
  default Detail detail() {
    return Detail.CLASS_NUMBERS;
  }

  Cost cost(Block block);

  /**
   * Starts on a block.
   *
   * @param out the block's file, or null if the table keeps no rows
   * @param cancelCheck to be run often, since it throws when the task is to stop
   */
  LayerWriter writer(Block block, @Nullable FSDataOutputStream out, Runnable cancelCheck)
      throws IOException;

  Verifier verifier(Table table, Block block, Runnable cancelCheck) throws IOException;

  /**
   * Returns its SQL views by name, as queries on {@code stored}, which is its own files, and on
   * {@code fields}. Views of several layers that have one name are joined by UNION ALL.
   */
  Map<String, String> views();

  /** Returns its part of the report, if it has one. */
  default Optional<ReportPart> report(StoredStatistics statistics) throws IOException {
    return Optional.empty();
  }

  /**
   * A layer's part of the report.
   *
   * @param resource the name of the files .html and .js beside the layer's class, which the page
   *     includes once
   * @param data what the script finds in the list {@code data.layers[resource]}
   */
  record ReportPart(String resource, Map<String, Object> data) {}
}
