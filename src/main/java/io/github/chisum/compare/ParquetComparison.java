package io.github.chisum.compare;

import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.udf;

import io.github.chisum.Causes;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.lists.ColumnChoice;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.sql.SqlSession;
import io.github.chisum.spark.sql.StrictParquet;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.Store;
import io.github.chisum.store.StoreException;
import io.github.chisum.table.FileCheck;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.codec.StoredColumn;
import io.github.chisum.table.compare.Differences;
import io.github.chisum.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Compares a table with any Parquet that has a column of discriminants. The rows may come in any
 * order.
 */
final class ParquetComparison {
  /** How Parquet's readers report a file that is not Parquet, or is damaged. */
  private static final Pattern UNREADABLE =
      Pattern.compile(
          "not a Parquet file|CANNOT_READ_FILE|FAILED_READ_FILE|ParquetDecodingException|can not"
              + " read class|corrupted file");

  /** A column of the Parquet, by its index, and the column of the table that should equal it. */
  private record Match(int theirs, Layer layer, StoredColumn ours) {}

  private final Cluster cluster;
  private final Table table;
  private final String path;
  private final ListOptions options;
  private final Account.Builder account;

  ParquetComparison(Cluster cluster, Table table, String path, ListOptions options) {
    this.cluster = cluster;
    this.table = table;
    this.path = path;
    this.options = options;
    account = new Account.Builder(path);
  }

  Account run() throws IOException {
    List<ParquetSet> sets;
    try {
      sets = ParquetSet.find(new Store(path, cluster.hadoop()), account);
    } catch (DamagedFileException e) {
      throw unreadable(String.valueOf(e.getMessage()));
    }
    if (sets.isEmpty()) {
      throw unreadable("it holds no Parquet file");
    }
    try {
      for (ParquetSet set : sets) {
        compare(
            set,
            sets.size() == 1
                ? path
                : set.files().get(0) + (set.files().size() > 1 ? " and the files like it" : ""));
      }
    } catch (Exception e) {
      // Spark's exceptions are checked, and it does not declare them.
      explain(Causes.of(e));
      throw e;
    }
    return account.build(table);
  }

  /** Throws the cause of a failure in our own words, if that is damage on either side. */
  private void explain(List<Throwable> causes) throws IOException {
    for (Layer layer : table.layers()) {
      for (Block block : table.inventory(layer).finished()) {
        String file = Layout.rows(layer, block.range());
        if (causes.toString().contains(file)) {
          new FileCheck(table).require(file);
        }
      }
    }
    if (causes.stream()
            .noneMatch(
                cause -> cause instanceof BadInputException || cause instanceof StoreException)
        && (causes.stream().anyMatch(SqlSession::blames)
            || UNREADABLE.matcher(causes.toString()).find())) {
      throw unreadable(Causes.firstLine(causes.get(causes.size() - 1)));
    }
  }

  private BadInputException unreadable(String cause) {
    return new BadInputException(
        path
            + " is no chisum table, and cannot be compared as Parquet: "
            + cause.replaceFirst("\\.$", "")
            + ".");
  }

  private void compare(ParquetSet set, String name) throws IOException {
    List<String> names = set.names();
    ColumnChoice choice = choose(names, name);
    List<Match> matches = match(set, choice);
    if (matches.isEmpty()) {
      throw new BadInputException(
          name + " has no column of values that the table has too, such as h.");
    }
    List<Integer> used =
        Stream.concat(choice.d().stream(), matches.stream().map(Match::theirs)).toList();
    String place = name.equals(path) ? "" : " in " + name;
    account.leaveOut(
        Account.Reason.NO_SUCH_VALUES,
        "",
        IntStream.range(0, names.size())
            .filter(i -> !used.contains(i))
            .mapToObj(i -> "the column " + names.get(i) + place)
            .toList());
    for (int column : used) {
      boolean list =
          matches.stream().anyMatch(match -> match.theirs == column && match.ours.isList());
      if (set.sqlType(column).filter(type -> type.startsWith("ARRAY") == list).isEmpty()) {
        throw notWhole(
            names.get(column),
            name,
            list
                ? "lists of whole numbers; give --group-column none to leave it out"
                : "whole numbers");
      }
    }
    SparkSession spark = SqlSession.plain(cluster);
    Dataset<Row> rows = set.read(spark, used);
    List<String> keys =
        choice.d().stream().map(column -> "abs(" + whole(set, column) + ")").toList();
    String n = keys.size() == 1 ? keys.get(0) : "coalesce(" + String.join(", ", keys) + ")";
    String unreadable =
        choice.d().stream()
            .map(i -> "(c" + i + " IS NOT NULL AND " + whole(set, i) + " IS NULL)")
            .collect(Collectors.joining(" OR "));
    String differing =
        keys.stream().map(key -> key + " <> " + n).collect(Collectors.joining(" OR "));
    Row counts =
        rows.selectExpr(
                "count(*)",
                "count(" + n + ")",
                "count_if(" + unreadable + ")",
                "count_if(" + differing + ")")
            .first();
    if (counts.getLong(2) > 0) {
      throw notWhole(listed(names, choice.d()), name, "whole numbers");
    } else if (counts.getLong(3) > 0) {
      throw new BadInputException(
          "The columns "
              + listed(names, choice.d())
              + " of "
              + name
              + " differ, and either may be D; choose with --d-column.");
    }
    account.leaveOut(Account.Reason.NO_D, counts.getLong(0) - counts.getLong(1), "row", place);
    for (Layer layer : matches.stream().map(Match::layer).distinct().toList()) {
      List<Match> own = matches.stream().filter(match -> match.layer.equals(layer)).toList();
      Differences found = compare(spark, rows.withColumn("n", expr(n)), set, layer, own);
      account.add(
          new Account.OfLayer(
              layer.name(),
              own.stream().map(match -> match.ours.name()).distinct().toList(),
              found));
      account.leaveOut(
          Account.Reason.OUTSIDE,
          counts.getLong(1) - found.compared(),
          "row",
          " of " + layer.name() + place);
    }
  }

  private ColumnChoice choose(List<String> names, String name) {
    ColumnChoice choice;
    try {
      choice = ColumnChoice.of(names, options);
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage());
    }
    if (choice.d().isEmpty()) {
      throw new BadInputException(
          "None of the columns of "
              + name
              + " ("
              + String.join(", ", names)
              + ") is named as a discriminant; choose one with --d-column.");
    } else if (Stream.of(choice.d(), choice.h(), choice.group())
        .flatMap(List::stream)
        .anyMatch(i -> i >= names.size())) {
      throw new BadInputException(
          name
              + " has only "
              + Text.count(names.size(), "column")
              + ": "
              + String.join(", ", names)
              + ".");
    }
    return choice;
  }

  private static String listed(List<String> names, List<Integer> columns) {
    return columns.stream().map(names::get).collect(Collectors.joining(" and "));
  }

  private static BadInputException notWhole(String column, String name, String wanted) {
    return new BadInputException(
        "The column " + column + " of " + name + " does not hold " + wanted + ".");
  }

  /**
   * Finds the table's column for each of theirs. Several layers have columns e0, e1 …, so all the
   * names that differ only in their digits go to one layer: that of the folder, or else the first.
   */
  private List<Match> match(ParquetSet set, ColumnChoice choice) throws IOException {
    List<Layer> held = table.layers();
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < set.names().size(); i++) {
      String given = set.names().get(i).toLowerCase(Locale.ROOT);
      String name =
          choice.h().contains(i)
              ? "h"
              : choice.group().contains(i)
                  ? "invariants"
                  : given.matches("n|h|invariants") ? "" : given;
      Layer layer =
          Stream.concat(set.layer().stream(), held.stream())
              .filter(
                  one ->
                      one.columns().stream()
                          .anyMatch(column -> stem(column.name()).equals(stem(name))))
              .findFirst()
              .orElse(null);
      if (layer != null
          && !choice.d().contains(i)
          && held.contains(layer)
          && !table.inventory(layer).finished().isEmpty()) {
        for (StoredColumn column : layer.columns()) {
          if (column.name().equals(name) && column.digestBytes() > 0) {
            matches.add(new Match(i, layer, column));
          }
        }
      }
    }
    return matches;
  }

  private static String stem(String name) {
    return name.replaceAll("\\d", "");
  }

  /** Returns SQL for the value of a column, which is NULL unless that is exactly a whole number. */
  private static String whole(ParquetSet set, int column) {
    String value = "c" + column;
    String exact =
        switch (set.sqlType(column).orElseThrow()) {
          // From these bounds on, a value may be a rounded neighbour of what was meant.
          case "FLOAT" -> "abs(%1$s) < 16777216 AND %1$s = rint(%1$s)";
          case "DOUBLE" -> "abs(%1$s) < 9007199254740992 AND %1$s = rint(%1$s)";
          case "STRING" -> "%1$s RLIKE '^ *-?[0-9]+ *$'";
          default -> "%1$s %% 1 = 0";
        };
    return ("IF(" + exact + ", try_cast(%1$s AS DECIMAL(38, 0)), NULL)").formatted(value);
  }

  private Differences compare(
      SparkSession spark, Dataset<Row> theirs, ParquetSet set, Layer layer, List<Match> matches)
      throws IOException {
    Family family = table.contents().family();
    // A field outside the family is passed over, and a number that is no field is a difference.
    UserDefinedFunction isExpected =
        udf(
            (UDF1<@Nullable Long, Boolean>)
                n -> n != null && (family.contains(n) || !Discriminant.isFundamental(-n)),
            DataTypes.BooleanType);
    String inRange =
        table.inventory(layer).covered().stream()
            .map(range -> "n BETWEEN " + range.from() + " AND " + range.to())
            .collect(Collectors.joining(" OR "));
    StringBuilder finding =
        new StringBuilder("CASE WHEN ours.n IS NULL THEN 'the table has no row'");
    for (Match match : matches) {
      String value = "c" + match.theirs;
      // pandas writes NaN for a missing number.
      String equal =
          match.ours.isList()
              ? "ours.%1$s <=> abelian_group(%2$s)"
              : "IF(ours.%1$s IS NULL, nvl(string(%2$s), 'NaN') = 'NaN', ours.%1$s <=> %3$s)";
      finding.append(
          (" WHEN NOT ("
                  + equal
                  + ") THEN concat('%1$s is ', nvl(string(ours.%1$s), 'NULL'), ' in the table and"
                  + " ', nvl(string(%2$s), 'NULL'), ' in the Parquet')")
              .formatted(match.ours.name(), value, whole(set, match.theirs)));
    }
    Dataset<Row> joined =
        theirs
            .where(inRange)
            .withColumn("n", expr("try_cast(n AS BIGINT)"))
            .alias("theirs")
            .join(
                StrictParquet.rowsOf(spark, table, layer).alias("ours"),
                expr("theirs.n = ours.n"),
                "left")
            .where(expr("ours.n IS NOT NULL").or(isExpected.apply(expr("theirs.n"))))
            .selectExpr("theirs.n", finding + " END AS finding");
    Row counts = joined.selectExpr("count(*)", "count(finding)").first();
    List<Row> first =
        counts.getLong(1) == 0
            ? List.of()
            : joined.where("finding IS NOT NULL").orderBy("n").takeAsList(Differences.MOST_SHOWN);
    return new Differences(
        counts.getLong(0),
        counts.getLong(1),
        first.stream()
            .map(
                row ->
                    "For D = -"
                        + row.getLong(0)
                        + ", "
                        + row.getString(1).replaceAll("\\p{Cc}", " ")
                        + ".")
            .toList());
  }
}
