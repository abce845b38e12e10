package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.stats.Column;
import io.github.chisum.store.Publisher;
import io.github.chisum.store.Store;
import io.github.chisum.store.TempFile;
import io.github.chisum.store.parquet.SmallParquet;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A new folder for one small Parquet file. */
@Internal
@Frozen
public final class ResultFolder {
  private static final String STAGED = "_staged";

  private final Store store;

  /** Makes the folder at once, so that a refusal comes before the work. */
  public ResultFolder(String folder, Configuration conf) throws IOException {
    store = new Store(folder, conf);
    requireEmpty();
    store.makeFolder(".");
  }

  /** Writes the file, whole or not at all, and returns its name. */
  public String write(String file, List<Column> columns, List<List<@Nullable Object>> rows)
      throws IOException {
    requireEmpty();
    Publisher publisher = Publisher.of(store);
    try (TempFile temp = publisher.tempFile(STAGED)) {
      SmallParquet.content(columns, rows).writeTo(temp.open());
      publisher.add(temp, file);
    }
    store.delete(STAGED);
    return store.name() + "/" + file;
  }

  private void requireEmpty() throws IOException {
    store.requireNothingBut(List.of(STAGED), "give --out a new or empty folder");
  }
}
