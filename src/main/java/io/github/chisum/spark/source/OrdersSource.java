package io.github.chisum.spark.source;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.Column;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The view orders, over the stored table that the option "table" names. A filter on n or d decides
 * which blocks are read, and for which conductors.
 */
@Internal
public final class OrdersSource implements TableProvider {
  private static final StructType SCHEMA =
      Schemas.ofColumns(
          Column.parse(
              "d BIGINT, n BIGINT, conductor BIGINT, field_d BIGINT, h BIGINT, hurwitz12 BIGINT"),
          false);

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return SCHEMA;
  }

  @Override
  public FieldsTable getTable(StructType schema, Transform[] parts, Map<String, String> options) {
    Configuration conf = SparkSession.active().sparkContext().hadoopConfiguration();
    String folder = Objects.requireNonNull(options.get("table"));
    try {
      List<Block> blocks = Table.open(folder, conf).inventory().finished();
      Range all = new Range(0, blocks.get(blocks.size() - 1).range().to());
      return new FieldsTable(
          () ->
              new RangeScanBuilder(all) {
                @Override
                public Scan build() {
                  return new OrdersScan(
                      blocks, new Readers(folder, new SerializableConfiguration(conf), ranges));
                }
              },
          SCHEMA);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Partition(Block block) implements InputPartition {}

  private record OrdersScan(List<Block> blocks, Readers readers) implements Scan, Batch {
    @Override
    public StructType readSchema() {
      return SCHEMA;
    }

    @Override
    public String description() {
      return "orders " + readers.ranges;
    }

    @Override
    public Batch toBatch() {
      return this;
    }

    @Override
    public InputPartition[] planInputPartitions() {
      return blocks.stream()
          .filter(block -> OrdersReader.nextConductor(block.range(), readers.ranges, 0) > 0)
          .map(Partition::new)
          .toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
      return readers;
    }
  }

  private record Readers(String folder, SerializableConfiguration conf, List<Range> ranges)
      implements ColumnarReaders {
    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      Block block = ((Partition) partition).block;
      try {
        return new OrdersReader(Table.open(folder, conf.value()).essentials(block), block, ranges);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
