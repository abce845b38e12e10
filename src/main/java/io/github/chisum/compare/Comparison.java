package io.github.chisum.compare;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.lists.ListOptions;
import io.github.chisum.lists.TextFile;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.merge.TableComparison;
import io.github.chisum.store.Store;
import io.github.chisum.store.parquet.ParquetFiles;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import io.github.chisum.table.codec.StoredColumn;
import io.github.chisum.table.compare.Overlap;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares a table with a list, with Parquet or with another table.
 *
 * @param notes receives what a user should know of how the other data are read
 */
public record Comparison(Cluster cluster, Table table, Consumer<String> notes, Progress progress) {
  /**
   * Compares the table with a file or a folder, or with a list in the stream if the name is "-".
   */
  public Account against(String name, ListOptions options, InputStream in) throws IOException {
    requireRows(table);
    if (isList(name)) {
      try (TextFile file = TextFile.open(name, in)) {
        return new ListComparison(table, file, options).run(notes);
      }
    } else if (Table.existsAt(name, cluster.hadoop())) {
      return against(Table.open(name, cluster.hadoop()), name, options);
    } else if (options.radicands() || options.orders() || options.terms()) {
      throw new BadInputException(
          "--radicands, --orders and --terms are for lists, and " + name + " is read as Parquet.");
    }
    return new ParquetComparison(cluster, table, name, options).run();
  }

  /** Refuses a table that has nothing to compare. */
  public static void requireRows(Table table) {
    if (!table.contents().hasRows()) {
      throw new BadInputException(
          table.name() + " was made with --no-rows, so it has no rows to compare.");
    }
  }

  private boolean isList(String name) throws IOException {
    if (name.equals("-") || name.isEmpty()) {
      return true;
    } else if (!new File(name).exists()) {
      Store store = new Store(name, cluster.hadoop());
      return !store.isFolder() && !(name.endsWith(".parquet") && store.exists("."));
    } else if (!Files.isRegularFile(Path.of(name)) || !Files.isReadable(Path.of(name))) {
      // A pipe can be read only once.
      return !Files.isDirectory(Path.of(name));
    }
    try (InputStream in = Files.newInputStream(Path.of(name))) {
      return !ParquetFiles.startsAsParquet(in);
    }
  }

  private Account against(Table other, String name, ListOptions options) throws IOException {
    if (options.anyGiven()) {
      throw new BadInputException(
          other.name() + " is a table, so the options for reading a list do not apply.");
    }
    requireRows(other);
    TableStatus.of(other)
        .warnings()
        .forEach(warning -> notes.accept("Warning: in " + other.name() + ", " + warning));
    Account.Builder account = new Account.Builder(name);
    for (Layer theirs : other.layers()) {
      Layer ours =
          table.layers().stream()
              .filter(layer -> layer.name().equals(theirs.name()))
              .findFirst()
              .orElse(null);
      if (ours == null) {
        account.leaveOut(Account.Reason.NO_SUCH_VALUES, "the layer", List.of(theirs.name()));
      } else {
        addLayer(account, ours, other, theirs);
      }
    }
    if (!table.contents().family().isAll()
        && !table.contents().family().equals(other.contents().family())) {
      account.leaveOut(
          Account.Reason.OUTSIDE,
          "any field that is not among",
          List.of(table.contents().family()));
    }
    account.leaveOut(Account.Reason.NO_FINISHED_BLOCK, "", other.filesOfOtherLayers());
    return account.build(table);
  }

  private void addLayer(Account.Builder account, Layer ours, Table other, Layer theirs)
      throws IOException {
    List<StoredColumn> common = Overlap.commonColumns(ours, table.contents(), other.contents());
    account.add(
        new Account.OfLayer(
            ours.name(),
            valueNames(common.stream()),
            TableComparison.of(cluster, table, other, ours, progress)));
    Map<Boolean, List<StoredColumn>> left =
        theirs.columns().stream()
            .filter(column -> !common.contains(column))
            .collect(Collectors.partitioningBy(ours.columns()::contains));
    left.forEach(
        (shared, columns) ->
            account.leaveOut(
                shared ? Account.Reason.OF_THE_METHOD : Account.Reason.NO_SUCH_VALUES,
                "in " + ours.name() + ",",
                valueNames(columns.stream())));
    Inventory held = other.inventory(theirs);
    account.leaveOut(
        Account.Reason.OUTSIDE,
        "",
        Ranges.minus(held.covered(), table.inventory(ours).covered()).stream()
            .map(range -> range + " of " + ours.name())
            .toList());
    account.leaveOut(
        Account.Reason.NO_FINISHED_BLOCK,
        "",
        Stream.concat(
                held.strays().stream(),
                held.untallied().stream().map(range -> Layout.rows(theirs, range)))
            .toList());
  }

  /** The columns d and n are not values, since the rows are matched by them. */
  private static List<String> valueNames(Stream<StoredColumn> columns) {
    return columns.map(StoredColumn::name).filter(name -> !name.matches("[dn]")).toList();
  }
}
