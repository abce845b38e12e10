package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.cli.Failures;
import io.github.chisum.compare.ListComparison;
import io.github.chisum.compare.ParquetComparison;
import io.github.chisum.spark.Cluster;
import io.github.chisum.spark.merge.LayerDifferences;
import io.github.chisum.spark.merge.TableComparison;
import io.github.chisum.store.Store;
import io.github.chisum.table.Table;
import io.github.chisum.table.compare.Differences;
import io.github.chisum.table.records.TableStatus;
import io.github.chisum.terminal.Terminal;
import io.github.chisum.terminal.Text;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Compares a table with another table or with Parquet, and prints the outcome. */
final class StoredComparison {
  private static final byte[] PARQUET = {'P', 'A', 'R', '1'};

  private StoredComparison() {}

  /** Tells whether a name is that of a folder or of a Parquet file, and so not that of a list. */
  static boolean takes(String name, Cluster cluster) throws IOException {
    if (name.equals("-") || name.isEmpty()) {
      return false;
    } else if (!new File(name).exists()) {
      Store store = new Store(name, cluster.hadoop());
      return store.isFolder() || (name.endsWith(".parquet") && store.exists("."));
    } else if (!Files.isRegularFile(Path.of(name)) || !Files.isReadable(Path.of(name))) {
      // A pipe can be read only once.
      return Files.isDirectory(Path.of(name));
    }
    try (InputStream in = Files.newInputStream(Path.of(name))) {
      return Arrays.equals(in.readNBytes(PARQUET.length), PARQUET);
    }
  }

  /** Tells whether the two agree wherever both have a value. */
  static boolean agrees(
      Cluster cluster, Table table, String name, ListFlags flags, Terminal terminal)
      throws IOException {
    if (!Table.existsAt(name, cluster.hadoop())) {
      return agreesWithParquet(cluster, table, name, flags, terminal);
    }
    Table other = Table.open(name, cluster.hadoop());
    if (flags.anyGiven()) {
      throw new BadInputException(
          other.name() + " is a table, so the options for reading a list do not apply.");
    } else if (!other.contents().hasRows()) {
      throw new BadInputException(
          other.name() + " was made with --no-rows, so it has no rows to compare.");
    }
    TableStatus.of(other)
        .warnings()
        .forEach(warning -> terminal.note("Warning: in " + other.name() + ", " + warning));
    List<LayerDifferences> layers = TableComparison.of(cluster, table, other, terminal.progress());
    boolean equal = print(terminal.out, table, name, layers);
    List<Range> outside = Ranges.minus(other.inventory().covered(), table.inventory().covered());
    if (!outside.isEmpty()) {
      terminal.out.println(
          "Not compared, being outside the table: " + Text.coverage(outside) + ".");
    }
    return equal;
  }

  private static boolean agreesWithParquet(
      Cluster cluster, Table table, String name, ListFlags flags, Terminal terminal)
      throws IOException {
    if (flags.radicands || flags.orders || flags.terms) {
      throw new BadInputException(
          "--radicands, --orders and --terms are for lists, and " + name + " is read as Parquet.");
    }
    try {
      ParquetComparison parquet = new ParquetComparison(cluster, table, name, flags.namedColumns());
      List<LayerDifferences> layers = parquet.compare();
      boolean equal = print(terminal.out, table, name, layers);
      long outside =
          parquet.rows()
              - layers.stream().mapToLong(layer -> layer.differences().compared()).max().orElse(0);
      if (outside > 0) {
        terminal.out.println(
            "Not compared, being outside the table: " + Text.count(outside, "row") + ".");
      }
      return equal;
    } catch (Exception e) {
      // Spark's exceptions are checked, and it does not declare them.
      QueryFailure.explainComparison(Failures.chain(e), table, name);
      throw e;
    }
  }

  private static boolean print(
      PrintWriter out, Table table, String name, List<LayerDifferences> layers) throws IOException {
    if (layers.stream().allMatch(layer -> layer.differences().compared() == 0)) {
      throw ListComparison.nothingInCommon(table, name);
    }
    for (LayerDifferences layer : layers) {
      Differences found = layer.differences();
      found.findings().forEach(out::println);
      out.println(
          name
              + ": "
              + Text.count(found.compared(), "row")
              + " of "
              + layer.layer().name()
              + " compared in "
              + Text.some(layer.columns(), 12, ", ")
              + "; "
              + (found.different() == 0
                  ? "all equal."
                  : Text.count(found.different()) + " different."));
    }
    return layers.stream().allMatch(layer -> layer.differences().different() == 0);
  }
}
