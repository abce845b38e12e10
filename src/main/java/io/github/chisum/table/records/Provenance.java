package io.github.chisum.table.records;

import io.github.chisum.Internal;
import io.github.chisum.store.parquet.ParquetFiles;
import io.github.chisum.table.DamagedFileException;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The versions of chisum that wrote a table's files of rows, or its statistics if it keeps no rows.
 *
 * @param read the number of files that were looked at
 * @param files the number of all those files
 */
@Internal
public record Provenance(List<String> versions, int read, int files) {
  /** Each file costs a few requests to a remote store, so a large table is sampled evenly. */
  private static final int MOST_FILES = 200;

  public static Provenance of(Table table) throws IOException {
    List<String> files = new ArrayList<>();
    for (Layer layer : table.layers()) {
      if (table.contents().hasRows()) {
        table
            .inventory(layer)
            .finished()
            .forEach(block -> files.add(Layout.rows(layer, block.range())));
      } else if (table.statistics(layer).hasAll()) {
        layer.statistics().forEach(schema -> files.add(layer.statisticsFile(schema)));
      }
    }
    Set<String> versions = new TreeSet<>();
    int read = Math.min(files.size(), MOST_FILES);
    for (int i = 0; i < read; i++) {
      String file = files.get((int) ((files.size() - 1L) * i / Math.max(1, read - 1)));
      try {
        versions.add(
            DamagedFileException.decoding(file, () -> ParquetFiles.writtenBy(table.store(), file))
                .map(version -> "chisum " + version.replaceAll("\\p{Cc}", " "))
                .orElse("a chisum before 1.3"));
      } catch (DamagedFileException e) {
        versions.add("an unknown version, in a file that cannot be read (run verify)");
      }
    }
    return new Provenance(List.copyOf(versions), read, files.size());
  }

  /** Returns a sentence with the versions, unless the table has no file yet. */
  public Optional<String> describe() {
    String sampled =
        read < files
            ? String.format(Locale.ROOT, ", to judge by %d of its %,d files", read, files)
            : "";
    return files == 0
        ? Optional.empty()
        : Optional.of("It was written by " + String.join(" and ", versions) + sampled + ".");
  }
}
