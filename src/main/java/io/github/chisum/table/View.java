package io.github.chisum.table;

import io.github.chisum.Column;
import java.util.List;
import java.util.Map;

/**
 * A view of SQL over one layer, for both engines. In its queries, {rows} stands for the layer's
 * files, {fields} for the files of the fields that they are about, and {orders} for the orders of
 * those fields. Views of several layers that have one name are joined by UNION ALL.
 *
 * @param constants the columns that have one value throughout, by which a query can choose a layer
 */
public record View(
    String name,
    List<Column> columns,
    String spark,
    String duckdb,
    Map<String, Integer> constants) {
  /** Takes the columns as {@link Column#parse} does. */
  public View(String name, String columns, String spark, String duckdb) {
    this(name, Column.parse(columns), spark, duckdb, Map.of());
  }

  /** Makes a view whose query both engines take. */
  public View(String name, String columns, String query) {
    this(name, columns, query, query);
  }

  /** Returns the view of some files as they are. */
  public static View ofFiles(String name, List<Column> columns) {
    return new View(name, columns, "SELECT * FROM {rows}", "SELECT * FROM {rows}", Map.of());
  }

  public View withConstant(String column, int value) {
    return new View(name, columns, spark, duckdb, Map.of(column, value));
  }

  public boolean isOfOrders() {
    return spark.contains("{orders}");
  }
}
