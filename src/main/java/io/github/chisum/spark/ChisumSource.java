package io.github.chisum.spark;

import io.github.chisum.table.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * {@code spark.read().format("chisum")}: the table {@code fields}, computed as it is read. The
 * options are {@code to}, and if wanted {@code from} and {@code method}.
 */
public final class ChisumSource implements TableProvider, DataSourceRegister {
  /** Called by Spark. */
  public ChisumSource() {}

  @Override
  public String shortName() {
    return "chisum";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return Schemas.of(List.of(Field.values()));
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return new Fields(SourceOptions.of(new CaseInsensitiveStringMap(options)), schema);
  }

  @SuppressWarnings("deprecation") // Spark 3.5 requires schema().
  private record Fields(SourceOptions options, StructType schema) implements SupportsRead {
    @Override
    public String name() {
      return "chisum";
    }

    @Override
    public Set<TableCapability> capabilities() {
      return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap unused) {
      return new FieldsScanBuilder(options);
    }
  }
}
