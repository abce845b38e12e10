package io.github.chisum.spark.source;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Some rows, as Spark's table. */
public final class FieldsTable implements SupportsRead {
  private final Supplier<ScanBuilder> scans;
  private final StructType schema;

  FieldsTable(Supplier<ScanBuilder> scans, StructType schema) {
    this.scans = scans;
    this.schema = schema;
  }

  /** Returns the rows that the options of the data source ask for, and refuses wrong options. */
  public static FieldsTable onDemand(Map<String, String> given, StructType schema) {
    SourceOptions options = SourceOptions.of(new CaseInsensitiveStringMap(given));
    return new FieldsTable(() -> new FieldsScanBuilder(options), schema);
  }

  /** Returns the columns that the options of the data source ask for. */
  public static StructType schemaFor(CaseInsensitiveStringMap options) {
    return Schemas.ofColumns(SourceOptions.columns(SourceOptions.flag(options, "groups")), false);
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
    return scans.get();
  }
}
