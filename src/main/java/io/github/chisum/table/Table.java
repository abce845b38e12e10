package io.github.chisum.table;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.store.DamagedFileException;
import io.github.chisum.store.SignedFile;
import io.github.chisum.store.Store;
import io.github.chisum.table.codec.BlockReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** A stored table, for reading. Writing needs a {@link Lease}. */
public final class Table {

  private final Store store;
  private final Contents contents;

  Table(Store store, Contents contents) {
    this.store = store;
    this.contents = contents;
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
    return new Table(store, format.contents());
  }

  /** Tells whether a folder is marked as a table. */
  public static boolean existsAt(String folder, Configuration conf) throws IOException {
    Store store = new Store(folder, conf);
    return store.isFolder() && Format.find(store).isPresent();
  }

  /** Tells whether a folder is this table's, or lies within it. */
  public boolean contains(String folder, Configuration conf) throws IOException {
    return (new Store(folder, conf).canonicalLocation() + "/")
        .startsWith(store.canonicalLocation() + "/");
  }

  /** Returns the failure of an executor that finds nothing where the driver has a table. */
  public static IOException notSharedWithExecutors(String folder) {
    return new IOException(
        "The executors cannot see "
            + folder
            + ", which only the driver's machine has; use HDFS, S3 or a disk that all of them"
            + " mount.");
  }

  /** Opens a table with these contents, or a place for one. */
  public static Table toWrite(String folder, Configuration conf, Contents contents)
      throws IOException {
    Store store = new Store(folder, conf);
    Table table = new Table(store, contents);
    if (!table.existsAsSameKind()) {
      Format.requireOutsideTables(store);
      store.requireNothingBut(
          List.of(Layout.OWN, "lost+found"), "give --out a new or empty folder, or a chisum table");
    }
    return table;
  }

  /** Marks the folder as a table, unless it is one. */
  public void create(Workspace workspace) throws IOException {
    workspace.recover(Layout.FORMAT);
    workspace.recover(Layout.CHECKED);
    if (!existsAsSameKind()) {
      workspace.add(Layout.FORMAT, new Format(contents.format(), contents, List.of()).content());
    }
    if (!store.exists("README.txt")) {
      workspace.add("README.txt", Store.text(Format.README));
    }
  }

  /** Tells whether the table exists, and refuses one that has other contents. */
  private boolean existsAsSameKind() throws IOException {
    Optional<Format> format = Format.find(store);
    format.ifPresent(found -> found.contents().requireSame(contents, name()));
    return format.isPresent();
  }

  /** Returns the layers that the table is meant to have, with {@code fields} first. */
  public List<Layer> layers() throws IOException {
    return Stream.concat(Stream.of(fields()), extraLayers().stream()).toList();
  }

  public List<Layer> extraLayers() throws IOException {
    return Format.find(store).map(Format::layers).orElse(List.of());
  }

  /** Returns the files of layers that the table is not meant to have. */
  public List<String> filesOfOtherLayers() throws IOException {
    Set<String> present = new HashSet<>(store.list("."));
    present.addAll(visibleFiles(Layout.OWN));
    List<Layer> own = extraLayers();
    for (String folder : visibleFiles("stats")) {
      present.addAll(visibleFiles(folder));
    }
    List<String> files = new ArrayList<>();
    for (Layer layer : Layers.extras()) {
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

  public Contents contents() {
    return contents;
  }

  /** Returns the layer {@code fields}. */
  public Layer fields() {
    return contents.fields();
  }

  public Store store() {
    return store;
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
    return ShellWords.command(verb, name());
  }

  public Inventory inventory() throws IOException {
    return inventory(fields());
  }

  public Inventory inventory(Layer layer) throws IOException {
    return Inventory.of(store, contents, layer);
  }

  public StoredStatistics statistics() {
    return statistics(fields());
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

  public BlockRecord record(Layer layer, Block block) throws IOException {
    return BlockRecord.read(store, layer, block);
  }

  /** Opens only n, h, ω and, if the table has it, E_0, which is much quicker. */
  public RowReader essentials(Block block) throws IOException {
    return new RowReader(
        store,
        block,
        contents.hasTwelfths()
            ? List.of(Field.N, Field.H, Field.E0, Field.OMEGA)
            : List.of(Field.N, Field.H, Field.OMEGA));
  }

  /** Opens the file of one layer of a block. */
  public BlockReader reader(Layer layer, Block block) throws IOException {
    return new BlockReader(
        store, Layout.rows(layer, block.range()), layer.columns(), block.method());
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
    return SignedFile.write(store, Layout.OWN, file, page, signature);
  }

  /** Returns what a layer holds, and refuses files that no run leaves behind. */
  public Inventory soundInventory(Layer layer) throws IOException {
    Inventory inventory = inventory(layer);
    if (inventory.isDamaged()) {
      throw strayFiles();
    }
    return inventory;
  }

  /** Returns the failure for files that no run leaves behind. */
  public CheckFailedException strayFiles() {
    return new CheckFailedException(
        name()
            + " holds files that do not belong or that overlap; run "
            + repairCommand()
            + " first.");
  }

  /** Returns damage as a failed check, with the command that repairs this table. */
  public CheckFailedException withRepairAdvice(DamagedFileException damage) {
    return new CheckFailedException(damage.getMessage() + " Repair it with " + repairCommand());
  }
}
