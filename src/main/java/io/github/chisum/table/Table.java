package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.stats.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/** A stored table, for reading. Writing needs a {@link Lease}. */
@Internal
@Frozen
public final class Table {
  /** What a table stores. It never changes, so {@code fields} is either complete or absent. */
  public enum Keeps {
    ROWS,
    STATISTICS
  }

  /** A Hadoop setting: if true, a path with no scheme is local whatever the default store is. */
  public static final String LOCAL_PATHS = "chisum.paths.local";

  final Store store;
  private final Keeps keeps;

  Table(Store store, Keeps keeps) {
    this.store = store;
    this.keeps = keeps;
  }

  /** Opens a table that exists. */
  public static Table open(String folder, Configuration conf) throws IOException {
    Store store = new Store(folder, conf);
    if (!store.exists(Layout.FORMAT)) {
      throw new BadInputException(
          "There is no chisum table at " + store.name() + "; tabulate makes one.");
    }
    return new Table(store, Format.read(store).keeps());
  }

  /** Returns the failure of an executor that finds nothing where the driver has a table. */
  public static IOException unseen(String folder) {
    return new IOException(
        "The executors cannot see "
            + folder
            + ", which only the driver's machine has; use HDFS, S3 or a disk that all of them"
            + " mount.");
  }

  static boolean bareIsLocal(Configuration conf) {
    return conf.getBoolean(LOCAL_PATHS, false)
        || "file".equals(FileSystem.getDefaultUri(conf).getScheme());
  }

  /** Tells whether a folder lies on the local disk, under the working directory. */
  public static boolean isRelative(String folder, Configuration conf) {
    return !Store.hasScheme(folder) && !folder.startsWith("/") && bareIsLocal(conf);
  }

  /** Opens a table, or a place for one, and refuses any other folder. Nothing is written yet. */
  public static Table toWrite(String folder, Configuration conf, Keeps keeps) throws IOException {
    Store store = new Store(folder, conf);
    Table table = new Table(store, keeps);
    if (store.exists(Layout.FORMAT)) {
      table.requireSameKind();
    } else {
      store.requireNothingBut(
          List.of(Layout.OWN, "lost+found"), "give --out a new or empty folder, or a chisum table");
    }
    return table;
  }

  /** Marks the folder as a table, unless it is one. */
  void create(Workspace workspace) throws IOException {
    if (store.exists(Layout.FORMAT)) {
      requireSameKind();
    } else {
      workspace.add(Layout.FORMAT, new Format(keeps, false).content());
    }
    if (!store.exists("README.txt")) {
      workspace.add("README.txt", Store.text(Format.README));
    }
  }

  private void requireSameKind() throws IOException {
    if (Format.read(store).keeps() != keeps) {
      throw new BadInputException(
          keeps == Keeps.ROWS
              ? name()
                  + " holds statistics alone; add --no-rows, or choose another folder for rows."
              : name()
                  + " holds rows, which --no-rows would leave incomplete; drop --no-rows, or"
                  + " choose another folder.");
    }
  }

  /** Returns the layers that the table is meant to have. */
  public List<Layer> layers() throws IOException {
    return store.exists(Layout.FORMAT) && Format.read(store).groups()
        ? List.of(Layer.values())
        : List.of(Layer.FIELDS);
  }

  public Keeps keeps() {
    return keeps;
  }

  /** Returns the folder as a user would write it. */
  public String name() {
    return store.name();
  }

  /** Returns the full location of the folder, with its scheme. */
  public String location() {
    return store.root.toString();
  }

  /** Returns the command that mends this table, ready for a shell. */
  public String repairCommand() {
    return command("verify") + " --repair";
  }

  /** Returns a command on this table, ready for a shell. The launcher says how it was called. */
  public String command(String verb) {
    return quoted(System.getProperty("chisum.command", "chisum"))
        + " "
        + verb
        + " "
        + quoted(name());
  }

  private static String quoted(String word) {
    return word.matches("[\\w/.:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public Inventory inventory() throws IOException {
    return inventory(Layer.FIELDS);
  }

  public Inventory inventory(Layer layer) throws IOException {
    return Inventory.of(store, keeps, layer);
  }

  public StoredStatistics statistics() {
    return statistics(Layer.FIELDS);
  }

  public StoredStatistics statistics(Layer layer) {
    return new StoredStatistics(store, layer);
  }

  public Checked checked() throws IOException {
    return Checked.read(this);
  }

  public List<FailedCheck> failures() throws IOException {
    return FailedCheck.all(store);
  }

  /** Throws the failed check that is on record, if there is one. */
  public void requireNoFailure() throws IOException {
    List<FailedCheck> failures = failures();
    if (!failures.isEmpty()) {
      throw new CheckFailedException(
          failures.get(0).finding()
              + " This stays on the table's record. To mend and clear it: "
              + repairCommand());
    }
  }

  /** Reads what was recorded of a block's rows when they were computed. */
  public Summary summary(Block block) throws IOException {
    return (Summary) receipt(Layer.FIELDS, block).totals();
  }

  public Receipt receipt(Layer layer, Block block) throws IOException {
    return TallyFile.read(store, layer, block);
  }

  /** Opens the rows of a block. */
  public RowReader rows(Block block) throws IOException {
    return new RowReader(store, block, List.of(Field.values()));
  }

  /** Opens only n, h, E_0 and ω, which is much quicker. */
  public RowReader essentials(Block block) throws IOException {
    return new RowReader(store, block, RowReader.ESSENTIALS);
  }

  public GroupReader groups(Block block) throws IOException {
    return new GroupReader(store, block);
  }

  /** Reads one Parquet file through, and throws {@link DamagedFileException} if it is damaged. */
  public void probe(String file) throws IOException {
    ParquetFiles.readThrough(store, file);
  }

  /** Returns the free space under the table, if it is on a local disk. */
  public OptionalLong freeBytes() throws IOException {
    if (!store.isLocal()) {
      return OptionalLong.empty();
    }
    for (Path path = store.localPath("."); path != null; path = path.getParent()) {
      if (Files.exists(path)) {
        return OptionalLong.of(Files.getFileStore(path).getUsableSpace());
      }
    }
    return OptionalLong.empty();
  }

  /**
   * Writes a page beside the table, whole or not at all, and returns its name. A file in its place
   * is replaced only if it begins as the page does, up to the end of the signature.
   */
  public String writePage(String file, String page, String signature) throws IOException {
    String head = page.substring(0, page.indexOf(signature) + signature.length());
    if (store.exists(file) && !store.readText(file).startsWith(head)) {
      throw new BadInputException(
          name() + "/" + file + " was not written by chisum; move it away first.");
    }
    Publisher.of(store).replace(Layout.OWN, file, Store.text(page));
    return name() + "/" + file;
  }
}
