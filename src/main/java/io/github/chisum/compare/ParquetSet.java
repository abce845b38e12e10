package io.github.chisum.compare;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import io.github.chisum.spark.sql.StrictParquet;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.Store;
import io.github.chisum.store.parquet.ForeignColumn;
import io.github.chisum.store.parquet.ParquetFiles;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layers;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Some of a user's Parquet files that can be read as one, since they have the same columns.
 *
 * @param partitions the columns whose values are in the names of folders, as in {@code h=3}
 * @param layer the layer after which the folder of the files is named, if there is one
 * @param files their full locations
 */
record ParquetSet(
    List<ForeignColumn> stored,
    List<String> partitions,
    Optional<Layer> layer,
    List<String> files) {
  private static final Pattern PARTITION = Pattern.compile("(\\w+)=[^/]*/");

  /** The files that Spark, Hadoop and macOS leave beside data, and that never hold any. */
  private static final Pattern MARK = Pattern.compile("_SUCCESS|\\..*\\.crc|\\.DS_Store|\\._.*");

  /**
   * Sorts a file, or the files at any depth of a folder, into sets. The others go into the account.
   */
  static List<ParquetSet> find(Store store, Account.Builder account) throws IOException {
    Map<List<Object>, ParquetSet> sets = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (String file : store.isFolder() ? store.listAll() : List.of(".")) {
      List<String> path = List.of(store.location(file).split("/", -1));
      String name = path.get(path.size() - 1);
      if (name.matches("[._].*") || !isParquet(store, file)) {
        if (!MARK.matcher(name).matches()) {
          others.add(file);
        }
        continue;
      }
      List<ForeignColumn> stored =
          DamagedFileException.decoding(store.location(file), () -> ForeignColumn.of(store, file));
      List<String> partitions =
          PARTITION
              .matcher(file)
              .results()
              .map(found -> found.group(1))
              .filter(
                  key -> stored.stream().noneMatch(column -> column.name().equalsIgnoreCase(key)))
              .toList();
      Optional<Layer> layer =
          path.subList(0, path.size() - 1).stream()
              .filter(folder -> !folder.contains("="))
              .reduce((first, last) -> last)
              .flatMap(Layers::named);
      sets.computeIfAbsent(
              List.of(stored, partitions, layer),
              key -> new ParquetSet(stored, partitions, layer, new ArrayList<>()))
          .files
          .add(store.location(file));
    }
    account.leaveOut(Account.Reason.NOT_PARQUET, "", others);
    return List.copyOf(sets.values());
  }

  private static boolean isParquet(Store store, String file) throws IOException {
    return file.endsWith(".parquet")
        || store.withRetries(
            "read",
            file,
            () -> {
              try (InputStream in = store.open(file)) {
                return ParquetFiles.startsAsParquet(in);
              }
            });
  }

  List<String> names() {
    return Stream.concat(stored.stream().map(ForeignColumn::name), partitions.stream()).toList();
  }

  Optional<String> sqlType(int column) {
    return column < stored.size() ? stored.get(column).sqlType() : Optional.of("STRING");
  }

  /**
   * Reads some columns, and names each "c" and its index. Spark is told of no other column, so it
   * cannot stumble over a type that it lacks.
   */
  Dataset<Row> read(SparkSession spark, Collection<Integer> columns) {
    StructType schema = new StructType();
    List<Column> selected = new ArrayList<>();
    for (int column : new TreeSet<>(columns)) {
      String name = names().get(column);
      if (column < stored.size()) {
        schema = schema.add(name, sqlType(column).orElseThrow());
        selected.add(col("`" + name.replace("`", "``") + "`").as("c" + column));
      } else {
        selected.add(
            expr("nullif(regexp_extract(_metadata.file_path, '.*/"
                    + name
                    + "=([^/]*)/', 1), '__HIVE_DEFAULT_PARTITION__')")
                .as("c" + column));
      }
    }
    return spark
        .read()
        .options(StrictParquet.OPTIONS)
        .option("recursiveFileLookup", "true")
        .schema(schema)
        .parquet(files.toArray(String[]::new))
        .select(selected.toArray(Column[]::new));
  }
}
