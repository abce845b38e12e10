package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Fundamentals;
import io.github.chisum.engine.Grid;
import io.github.chisum.engine.Method;
import io.github.chisum.table.Field;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** A scan of the data source: one partition for each block of the grid. */
record FieldsScan(List<Range> ranges, Method method, List<Field> columns, List<Filter> pushed)
    implements Batch, SupportsReportStatistics {

  private Detail detail() {
    return columns.stream()
        .map(Field::detail)
        .max(Comparator.naturalOrder())
        .orElse(Detail.DISCRIMINANTS);
  }

  @Override
  public StructType readSchema() {
    return Schemas.of(columns);
  }

  @Override
  public String description() {
    return "chisum "
        + ranges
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
            .mapToLong(range -> range.width() < 4 ? range.width() : Fundamentals.count(range))
            .sum();
    long bytes = rows * (8 + readSchema().defaultSize());
    return new Size(OptionalLong.of(bytes), OptionalLong.of(rows));
  }

  private record Size(OptionalLong sizeInBytes, OptionalLong numRows) implements Statistics {}

  @Override
  public InputPartition[] planInputPartitions() {
    return ranges.stream()
        .flatMap(range -> Grid.blocks(range, method).stream())
        .map(Partition::new)
        .toArray(InputPartition[]::new);
  }

  private record Partition(Block block) implements InputPartition {}

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new Readers(columns, detail());
  }

  private record Readers(List<Field> columns, Detail detail) implements PartitionReaderFactory {
    @Override
    public boolean supportColumnarReads(InputPartition partition) {
      return true;
    }

    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      return new FieldsReader(((Partition) partition).block, detail, columns);
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      throw new UnsupportedOperationException("Every partition is read in columns.");
    }
  }
}
