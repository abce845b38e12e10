package io.github.chisum.table;

import io.github.chisum.Column;
import io.github.chisum.store.Publisher;
import io.github.chisum.store.Store;
import io.github.chisum.store.TempFile;
import io.github.chisum.store.parquet.SmallParquet;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A new folder for a result in Parquet. */
public final class ResultFolder {
  private static final String STAGED = "_staged";

  private final Store store;

  /** Makes the folder at once, so that a refusal comes before the work. */
  public ResultFolder(String folder, Configuration conf) throws IOException {
    store = new Store(folder, conf);
    Format.requireOutsideTables(store);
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

  /**
   * Has other code write the files, and gives it the folder's full location. Meanwhile the folder
   * holds a mark.
   */
  public void fill(Consumer<String> writer) throws IOException {
    requireEmpty();
    store.write(STAGED + "/mark", Store.text(""));
    try {
      writer.accept(store.location());
    } finally {
      store.delete(STAGED);
    }
  }

  /** Throws unless this machine sees the mark that {@link #fill} has put in a folder. */
  public static void requireBeingFilled(String location, Configuration conf) throws IOException {
    Store store = new Store(location, conf);
    if (!store.exists(STAGED + "/mark")) {
      throw Table.notSharedWithExecutors(store.name());
    }
  }

  private void requireEmpty() throws IOException {
    store.requireNothingBut(List.of(STAGED), "give --out a new or empty folder");
  }
}
