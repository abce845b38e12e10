package io.github.chisum.spark.source;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * Stands in for the files of a layer while a query is planned, and so learns which N the query can
 * read from them. It has no rows.
 */
@Internal
public final class RangeProbe implements TableProvider {
  /** Spark makes the instances of this class itself, and gives them only text. */
  private static final Map<String, Consumer<List<Range>>> LISTENERS = new ConcurrentHashMap<>();

  /**
   * Returns rows that can be planned but not read. The listener gets the N of each scan of them.
   */
  public static Dataset<Row> rows(
      SparkSession spark, StructType schema, Consumer<List<Range>> listener) {
    String key = UUID.randomUUID().toString();
    LISTENERS.put(key, listener);
    try {
      return spark
          .read()
          .format(RangeProbe.class.getName())
          .schema(schema)
          .option("listener", key)
          .load();
    } finally {
      LISTENERS.remove(key);
    }
  }

  @Override
  public boolean supportsExternalMetadata() {
    return true;
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    throw new UnsupportedOperationException("The schema is always given.");
  }

  @Override
  public FieldsTable getTable(StructType schema, Transform[] parts, Map<String, String> options) {
    Consumer<List<Range>> listener = Objects.requireNonNull(LISTENERS.get(options.get("listener")));
    return new FieldsTable(
        () ->
            new RangeScanBuilder(Narrowing.EVERYTHING) {
              @Override
              public Scan build() {
                listener.accept(ranges);
                return () -> schema;
              }
            },
        schema);
  }
}
