package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.codec.ColumnBatch;
import io.github.chisum.table.codec.StoredColumn;
import java.io.DataInput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One kind of result that a table stores block by block: a file of rows, a tally, and a share of
 * the statistics. Every table has the layer {@code fields}, and a user may add others. Planning,
 * publishing, resuming, repair and {@code status} are the same for all of them.
 *
 * <p>Tasks get a layer by serialization, and layers are compared by {@code equals}, so a record
 * suits.
 */
public interface Layer extends Serializable {
  /** Offers some layers. A provider is registered by one line in {@code META-INF/services}. */
  interface Provider {
    List<Layer> layers();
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
   * The estimated time on one core and size on disk of a block, and a bound on its heap. The source
   * of the rows is not included.
   */
  record Cost(double seconds, double diskBytes, long heapBytes) {}

  /**
   * A layer's part of the report.
   *
   * @param resource the name of the files .html and .js beside the layer's class, which the page
   *     includes once
   * @param data what the script finds in the list {@code data.layers[resource]}
   */
  record ReportPart(String resource, Map<String, Object> data) {}

  /** Returns the name of its folder and of its key in the file of the format. */
  String name();

  /** Returns how the names of its files in {@code _chisum} start. */
  default String prefix() {
    return name() + "-";
  }

  Description description();

  /** Returns the first version of the table's format that knows this layer. */
  default int format() {
    return 2;
  }

  /** Returns the columns of its files. One of them is n. */
  List<StoredColumn> columns();

  List<Statistic> statistics();

  /** Returns the file of one of its statistics. Several layers may have files in one folder. */
  default String statisticsFile(Statistic statistic) {
    return Layout.folder(statistic) + "/" + statistic.name() + ".parquet";
  }

  /** Returns the totals of no block. */
  Totals emptyTotals();

  /** Reads what {@link Totals#write} wrote for one block. */
  Totals readTotals(Coverage block, DataInput in) throws IOException;

  Placement placement();

  /** Cuts a range into blocks of its own, each with the method for its fields. */
  default List<Block> blocks(Range range, Family family) {
    return Grid.blocks(range, Method.AUTO, family, Detail.CLASS_NUMBERS);
  }

  /**
   * Tells whether the task that makes a block of {@code fields} should also make this layer's own
   * block of that range and method, which spares computing the fields twice.
   */
  default boolean canJoinFields(Block block) {
    return false;
  }

  /**
   * Returns the base whose random model is in the columns {@code model_…} of its statistics. That
   * model has χ fixed at the primes of the base, and random at all others.
   */
  default int modelBase() {
    return 12;
  }

  /** Returns the form of this layer for a table that stores these columns of each field. */
  default Layer forTable(Detail stored) {
    return this;
  }

  /**
   * Returns those of its views, statistics and columns that a table of such contents cannot have,
   * each with the options that are the cause.
   */
  default Map<String, String> leftOutOf(Contents contents) {
    return Map.of();
  }

  /**
   * Returns a test, for one thread, of the stored columns that the digest leaves out. It throws
   * CheckFailedException.
   */
  default Consumer<ColumnBatch> checkOfUndigested() {
    return batch -> {};
  }

  /** Returns how much the writer needs to know of each field of a block. */
  default Detail detail(Block block) {
    return Detail.CLASS_NUMBERS;
  }

  Cost cost(RowRequest rows);

  /**
   * Returns the estimated time that the driver takes for its statistics, however few its blocks
   * are.
   */
  default double statisticsSeconds() {
    return 0;
  }

  /**
   * Starts on a new block. The pass computes and checks the values of each batch, and tallies them.
   */
  LayerPass writer(LayerPass.Context context);

  /**
   * Starts on a stored block. The pass checks the stored values of each batch, and tallies them.
   */
  LayerPass verifier(LayerPass.Context context, BlockRecord recorded);

  /** Returns its views of SQL. */
  List<View> views();

  default boolean hasView(String name) {
    return views().stream().anyMatch(view -> view.name().equals(name));
  }

  /** Returns its part of the report, if it has one. */
  default Optional<ReportPart> report(StoredStatistics statistics) throws IOException {
    return Optional.empty();
  }
}
