package io.github.chisum.spark;

import io.github.chisum.spark.source.FieldsTable;
import java.util.Map;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * {@code spark.read().format("chisum")}: the table {@code fields}, computed as it is read. The
 * options are {@code to}, and if wanted {@code from}, {@code method}, {@code primes}, {@code mod}
 * and {@code groups}.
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
    return FieldsTable.schemaFor(options);
  }

  @Override
  public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
    return FieldsTable.onDemand(options, schema);
  }
}
