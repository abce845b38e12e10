package io.github.chisum.spark.source;

import io.github.chisum.Column;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Fundamentals;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.table.Field;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.slf4j.LoggerFactory;

/** A scan of the data source: one partition for each block of the grid. */
record FieldsScan(
    List<Range> ranges, Method method, Family family, List<Column> columns, String pushed)
    implements Batch, SupportsReportStatistics {

  private static final double WORTH_A_WARNING = 2 * 3600;

  private Detail detail() {
    return columns.stream()
        .map(column -> FieldsReader.field(column).map(Field::detail).orElse(Detail.CLASS_NUMBERS))
        .max(Comparator.naturalOrder())
        .orElse(Detail.DISCRIMINANTS);
  }

  @Override
  public StructType readSchema() {
    return Schemas.ofColumns(columns, false);
  }

  @Override
  public String description() {
    return "chisum "
        + ranges
        + family.flags()
        + ", method "
        + method
        + ", computes "
        + detail()
        + ", PushedFilters: "
        + pushed;
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public Statistics estimateStatistics() {
    // An exact count takes √N steps a range, too long for a long list of single values.
    long rows =
        ranges.stream()
            .mapToLong(
                range ->
                    range.width() < 4
                        ? range.width()
                        : (long)
                            Math.ceil(
                                (double) Fundamentals.count(range)
                                    * family.share((double) range.to())))
            .sum();
    long bytes = rows * (8 + readSchema().defaultSize());
    return new Size(OptionalLong.of(bytes), OptionalLong.of(rows));
  }

  private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  private Stream<RowRequest> blocks() {
    return ranges.stream()
        .flatMap(range -> Grid.blocks(range, method, family, Detail.TWELFTHS).stream())
        .map(block -> new RowRequest(block, family, detail()));
  }

  /** Spark builds a scan once for each query, but asks for its partitions more often. */
  void warnIfLong() {
    double seconds =
        blocks().mapToDouble(rows -> Algorithms.seconds(rows) + rows.lawSeconds()).sum();

    if (seconds > WORTH_A_WARNING) {
      LoggerFactory.getLogger(FieldsScan.class)
          .warn(
              "This scan computes {}, which takes about {} core-hours. A filter on n or d narrows"
                  + " it.",
              Ranges.span(ranges),
              Math.round(seconds / 3600));
    }
  }

  @Override
  public InputPartition[] planInputPartitions() {
    return blocks().map(Partition::new).toArray(InputPartition[]::new);
  }

  private record Partition(RowRequest rows) implements InputPartition {}

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new Readers(columns);
  }

  private record Readers(List<Column> columns) implements ColumnarReaders {
    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      return new FieldsReader(((Partition) partition).rows, columns);
    }
  }
}
