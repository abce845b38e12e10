package io.github.chisum.spark.source;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.query.Access;
import io.github.chisum.query.Narrowing;
import io.github.chisum.query.Source;
import io.github.chisum.query.Term;
import io.github.chisum.spark.cluster.SharedTable;
import io.github.chisum.table.FileCheck;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.View;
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
public final class OrdersSource implements TableProvider {
  private static final View VIEW =
      Layers.FIELDS.views().stream().filter(View::isOfOrders).findFirst().orElseThrow();
  private static final StructType SCHEMA = Schemas.ofColumns(VIEW.columns(), false);

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return SCHEMA;
  }

  @Override
  public FieldsTable getTable(StructType schema, Transform[] parts, Map<String, String> options) {
    Configuration conf = SparkSession.active().sparkContext().hadoopConfiguration();
    String folder = Objects.requireNonNull(options.get("table"));
    return new FieldsTable(
        () ->
            new RangeScanBuilder(Narrowing.EVERYTHING) {
              @Override
              public Scan build() {
                return scan(folder, conf, Term.join("AND", conditions));
              }
            },
        SCHEMA);
  }

  private static Scan scan(String folder, Configuration conf, Term condition) {
    try {
      Access access = new Access(Table.open(folder, conf));
      Source orders = new Source(access.table().fields(), VIEW, null);
      return new OrdersScan(
          access.blocks(orders, condition),
          new Readers(
              folder, new SerializableConfiguration(conf), access.ranges(orders, condition)));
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
      return blocks.stream().map(Partition::new).toArray(InputPartition[]::new);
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
        Table table = SharedTable.open(folder, conf.value());
        new FileCheck(table).require(Layout.rows(block.range()));
        return new OrdersReader(table.essentials(block), block, ranges);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
