package io.github.chisum.table;

import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.parquet.ParquetFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The versions of chisum that wrote a table's files of rows, or its statistics if it keeps no rows.
 *
 * @param byLayer the versions by the name of each layer
 * @param read the number of files that were looked at
 * @param files the number of all those files
 */
public record Provenance(Map<String, Set<String>> byLayer, int read, int files) {
  /** Each file costs a few requests to a remote store, so a large table is sampled evenly. */
  private static final int MOST_FILES = 200;

  private record LayerFile(Layer layer, String name) {}

  /** Reads the versions. */
  public static Provenance of(Table table) throws IOException {
    List<LayerFile> files = new ArrayList<>();
    for (Layer layer : table.layers()) {
      if (table.contents().hasRows()) {
        table
            .inventory(layer)
            .finished()
            .forEach(block -> files.add(new LayerFile(layer, Layout.rows(layer, block.range()))));
      } else if (table.statistics(layer).hasAll()) {
        layer
            .statistics()
            .forEach(statistic -> files.add(new LayerFile(layer, layer.statisticsFile(statistic))));
      }
    }
    int count = Math.min(files.size(), MOST_FILES);
    Set<LayerFile> sample = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      sample.add(files.get((int) ((files.size() - 1L) * i / Math.max(1, count - 1))));
    }
    // A small layer may lie between two of those files.
    Set<Layer> sampled =
        sample.stream().map(LayerFile::layer).collect(Collectors.toCollection(HashSet::new));
    files.stream().filter(file -> sampled.add(file.layer)).forEach(sample::add);
    Map<String, Set<String>> versions = new HashMap<>();
    for (LayerFile file : sample) {
      versions
          .computeIfAbsent(file.layer.name(), absent -> new TreeSet<>())
          .add(version(table, file.name));
    }
    return new Provenance(versions, sample.size(), files.size());
  }

  private static String version(Table table, String file) throws IOException {
    try {
      return DamagedFileException.decoding(file, () -> ParquetFiles.writtenBy(table.store(), file))
          .map(version -> "chisum " + version.replaceAll("\\p{Cc}", " "))
          .orElse("a chisum before 1.3");
    } catch (DamagedFileException e) {
      return "an unknown version, in a file that cannot be read (run verify)";
    }
  }

  /** Returns a sentence with the versions, unless the table has no file yet. */
  public Optional<String> describe() {
    List<String> versions =
        byLayer.values().stream().flatMap(Set::stream).distinct().sorted().toList();
    String sampled =
        read < files
            ? String.format(Locale.ROOT, ", to judge by %d of its %,d files", read, files)
            : "";
    return files == 0
        ? Optional.empty()
        : Optional.of("It was written by " + String.join(" and ", versions) + sampled + ".");
  }
}
