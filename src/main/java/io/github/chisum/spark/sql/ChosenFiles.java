package io.github.chisum.spark.sql;

import io.github.chisum.Column;
import io.github.chisum.query.Term;
import io.github.chisum.spark.source.Schemas;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.FileIndex;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.$colon$colon;
import scala.collection.immutable.Nil$;

/**
 * Some files of a table, which are chosen for each scan once Spark's optimizer has found the
 * conditions that reach it. This is a {@link FileIndex} by way of a proxy, since Scala 2.12 and
 * 2.13 differ in the types of its methods.
 *
 * @param bytes the estimated size of all the files, by which Spark plans a join
 */
record ChosenFiles(Table table, String name, Choice choice, long bytes)
    implements InvocationHandler {
  /** So few files are looked up one by one, and more by a listing. */
  private static final int FEW = 16;

  /** Returns the files for a scan's condition, all in one folder. */
  interface Choice {
    List<String> files(Term condition) throws IOException;
  }

  Dataset<Row> rows(SparkSession spark, List<Column> columns) {
    FileIndex index =
        (FileIndex)
            Proxy.newProxyInstance(
                ChosenFiles.class.getClassLoader(), new Class<?>[] {FileIndex.class}, this);
    // A site's settings must not let a damaged or a vanished file pass in silence.
    scala.collection.immutable.Map<String, String> options =
        new scala.collection.immutable.Map.Map4<>(
            "fs." + TestedFileSystem.SCHEME + ".impl",
            TestedFileSystem.class.getName(),
            "fs." + TestedFileSystem.SCHEME + ".impl.disable.cache",
            "true",
            "ignoreCorruptFiles",
            "false",
            "ignoreMissingFiles",
            "false");
    return spark.baseRelationToDataFrame(
        new HadoopFsRelation(
            index,
            new StructType(),
            Schemas.ofColumns(columns, true),
            Option.empty(),
            new ParquetFileFormat(),
            options,
            spark));
  }

  @Override
  public @Nullable Object invoke(Object index, Method method, Object[] arguments) throws Throwable {
    try {
      return switch (method.getName()) {
        case "listFiles" ->
            listOf(
                PartitionDirectory.apply(
                    InternalRow.empty(),
                    statuses(choice.files(PlanTerms.ofFilters(arguments[1])))));
        case "inputFiles" ->
            choice.files(Term.UNKNOWN).stream().map(table.store()::location).toArray(String[]::new);
        case "rootPaths" -> listOf(new Path(table.location(), name));
        case "sizeInBytes" -> bytes;
        case "partitionSchema" -> new StructType();
        case "refresh" -> null;
        case "equals" -> index == arguments[0];
        case "hashCode" -> System.identityHashCode(index);
        case "toString" -> "chisum " + name;
        default -> InvocationHandler.invokeDefault(index, method, arguments);
      };
    } catch (DamagedFileException e) {
      throw table.withRepairAdvice(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private FileStatus[] statuses(List<String> files) throws IOException {
    Map<String, Long> listed =
        files.size() > FEW
            ? table.store().lengths(files.get(0).replaceFirst("/[^/]*$", ""))
            : Map.of();
    FileStatus[] statuses = new FileStatus[files.size()];
    for (int i = 0; i < statuses.length; i++) {
      String file = files.get(i);
      long length = listed.containsKey(file) ? listed.get(file) : table.store().length(file);
      if (length == 0) {
        // Spark would never open it.
        throw new DamagedFileException(file, "it is empty");
      }
      statuses[i] = TestedFileSystem.statusOf(table, file, length);
    }
    return statuses;
  }

  @SuppressWarnings("unchecked") // Nil is a list of anything.
  private static Object listOf(Object item) {
    return new $colon$colon<>(
        item, (scala.collection.immutable.List<Object>) (Object) Nil$.MODULE$);
  }
}
