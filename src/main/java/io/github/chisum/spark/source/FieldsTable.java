package io.github.chisum.spark.source;

import io.github.chisum.Internal;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The rows that some options ask for, as Spark's table. */
@Internal
public final class FieldsTable implements SupportsRead {
  private final SourceOptions options;
  private final StructType schema;

  /** Refuses options that are wrong. */
  public FieldsTable(Map<String, String> options, StructType schema) {
    this.options = SourceOptions.of(new CaseInsensitiveStringMap(options));
    this.schema = schema;
  }

  @Override
  public String name() {
    return "chisum";
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 requires it.
  public StructType schema() {
    return schema;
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
