package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.stats.Summary;
import io.github.chisum.store.Publisher;
import io.github.chisum.store.Store;
import io.github.chisum.store.parquet.ParquetFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;

/** A stored table, for reading. Writing needs a {@link Lease}. */
@Internal
@Frozen
public final class Table {
  /** What a table stores. It never changes, so {@code fields} is either complete or absent. */
  public enum Keeps {
    ROWS,
    STATISTICS
  }

  final Store store;
  private final Keeps keeps;

  Table(Store store, Keeps keeps) {
    this.store = store;
    this.keeps = keeps;
  }

  /** Opens a table that exists. */
  public static Table open(String folder, Configuration conf) throws IOException {
    Store store = new Store(folder, conf);
    Format format =
        Format.find(store)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "There is no chisum table at " + store.name() + "; tabulate makes one."));
    return new Table(store, format.keeps());
  }

  /** Returns the failure of an executor that finds nothing where the driver has a table. */
  public static IOException notSharedWithExecutors(String folder) {
    return new IOException(
        "The executors cannot see "
            + folder
            + ", which only the driver's machine has; use HDFS, S3 or a disk that all of them"
            + " mount.");
  }

  /** Opens a table, or a place for one, and refuses any other folder. Nothing is written yet. */
  public static Table toWrite(String folder, Configuration conf, Keeps keeps) throws IOException {
    Store store = new Store(folder, conf);
    Table table = new Table(store, keeps);
    if (!table.existsAsSameKind()) {
      store.requireNothingBut(
          List.of(Layout.OWN, "lost+found"), "give --out a new or empty folder, or a chisum table");
    }
    return table;
  }

  /** Marks the folder as a table, unless it is one. */
  void create(Workspace workspace) throws IOException {
    workspace.recover(Layout.FORMAT);
    workspace.recover(Layout.CHECKED);
    if (!existsAsSameKind()) {
      workspace.add(Layout.FORMAT, new Format(1, keeps, List.of()).content());
    }
    if (!store.exists("README.txt")) {
      workspace.add("README.txt", Store.text(Format.README));
    }
  }

  /** Tells whether the table exists, and refuses one that differs in whether it keeps rows. */
  private boolean existsAsSameKind() throws IOException {
    Optional<Format> format = Format.find(store);
    if (format.isPresent() && format.get().keeps() != keeps) {
      throw new BadInputException(
          keeps == Keeps.ROWS
              ? name()
                  + " holds statistics alone; add --no-rows, or choose another folder for rows."
              : name()
                  + " holds rows, which --no-rows would leave incomplete; drop --no-rows, or"
                  + " choose another folder.");
    }
    return format.isPresent();
  }

  /** Returns the layers that the table is meant to have, with {@code fields} first. */
  public List<Layer> layers() throws IOException {
    return Stream.<Layer>concat(Stream.of(Layers.FIELDS), extraLayers().stream()).toList();
  }

  public List<ExtraLayer> extraLayers() throws IOException {
    return Format.find(store).map(Format::layers).orElse(List.of());
  }

  /** Returns the files of layers that the table is not meant to have. */
  public List<String> filesOfOtherLayers() throws IOException {
    Set<String> present = new HashSet<>(store.list("."));
    present.addAll(visibleFiles(Layout.OWN));
    List<ExtraLayer> own = extraLayers();
    for (String folder : visibleFiles("stats")) {
      present.addAll(visibleFiles(folder));
    }
    List<String> files = new ArrayList<>();
    for (ExtraLayer layer : Layers.extras()) {
      if (!own.contains(layer)) {
        for (String folder : List.of(layer.name(), Layout.tallies(layer))) {
          files.addAll(present.contains(folder) ? visibleFiles(folder) : List.of());
        }
        Stream.concat(
                layer.statistics().stream().map(layer::statisticsFile),
                Stream.of(Layout.ranges(layer)))
            .filter(present::contains)
            .forEach(files::add);
      }
    }
    return files;
  }

  List<String> visibleFiles(String folder) throws IOException {
    return store.list(folder).stream()
        .filter(name -> !Layout.isHidden(name))
        .map(name -> folder + "/" + name)
        .toList();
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
    return store.location();
  }

  /** Returns the command that repairs this table, ready for a shell. */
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

  /** Returns the command that makes a range of this table, with some more flags. */
  String tabulateCommand(Range range, String flags) {
    return command("tabulate " + range.from() + " " + range.to() + " --out")
        + (keeps == Keeps.ROWS ? "" : " --no-rows")
        + (flags.isEmpty() ? "" : " " + flags);
  }

  private static String quoted(String word) {
    return word.matches("[\\w/.:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public Inventory inventory() throws IOException {
    return inventory(Layers.FIELDS);
  }

  public Inventory inventory(Layer layer) throws IOException {
    return Inventory.of(store, keeps, layer);
  }

  public StoredStatistics statistics() {
    return statistics(Layers.FIELDS);
  }

  public StoredStatistics statistics(Layer layer) {
    return new StoredStatistics(this, layer);
  }

  public CheckHistory checkHistory() throws IOException {
    return CheckHistory.read(this);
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
              + " This stays on the table's record. To repair the table and clear it: "
              + repairCommand());
    }
  }

  /**
   * Reads what was recorded of a block's rows when they were computed.
   *
   * @deprecated Use {@link #record}, which reads any layer.
   */
  @Deprecated
  public Summary summary(Block block) throws IOException {
    return (Summary) record(Layers.FIELDS, block).totals();
  }

  public BlockRecord record(Layer layer, Block block) throws IOException {
    return BlockRecord.read(store, layer, block);
  }

  /** Opens the rows of a block. */
  public RowReader rows(Block block) throws IOException {
    return new RowReader(store, block, List.of(Field.values()));
  }

  /** Opens only n, h, E_0 and ω, which is much quicker. */
  public RowReader essentials(Block block) throws IOException {
    return new RowReader(store, block, RowReader.ESSENTIALS);
  }

  /** Opens one of the table's Parquet files. */
  public ParquetFileReader openParquet(String file) throws IOException {
    return DamagedFileException.decoding(file, () -> ParquetFiles.open(store, file));
  }

  /** Reads one Parquet file through, and throws {@link DamagedFileException} if it is damaged. */
  public void probe(String file) throws IOException {
    DamagedFileException.decoding(
        file,
        () -> {
          ParquetFiles.readThrough(store, file);
          return file;
        });
  }

  /** Returns the free space under the table, if it is on a local disk. */
  public OptionalLong freeBytes() throws IOException {
    return store.freeBytes();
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
