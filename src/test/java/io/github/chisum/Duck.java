package io.github.chisum;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** DuckDB, as a second reader of tables. */
public final class Duck {
  private Duck() {}

  /** Returns a query's rows, with the cells of each joined by commas. */
  public static List<String> query(Path table, String sql) {
    List<String> rows = new ArrayList<>();
    String files = "'" + table.toString().replace("'", "''");
    // {fields} and {moments} stand for the files of those tables.
    String text =
        sql.replace("{fields}", files + "/fields/*.parquet'")
            .replaceAll("\\{(\\w+)}", files + "/stats/$1/*.parquet'");
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        ResultSet result = connection.createStatement().executeQuery(text)) {
      while (result.next()) {
        List<String> cells = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          cells.add(result.getString(i));
        }
        rows.add(String.join(",", cells));
      }
    } catch (SQLException e) {
      throw new AssertionError(text, e);
    }
    return rows;
  }

  /** Returns a fingerprint of a table's values and of its exact statistics. */
  public static List<String> fingerprint(Path table) {
    return query(
        table,
        """
        SELECT count(*), sum(hash(d, n, h, e0, e1, e2, e3, e4, e5, chi2, chi3, omega)) FROM {fields}
        UNION ALL SELECT count(*), sum(hash(t)) FROM {histogram} t
        UNION ALL SELECT count(*), sum(hash(t)) FROM {sign_patterns} t
        UNION ALL SELECT count(*), sum(hash(t)) FROM {class_numbers} t
        UNION ALL SELECT count(*), sum(hash(t)) FROM {divisibility} t
        UNION ALL SELECT count(*), sum(hash(t)) FROM {records} t\
        """);
  }
}
