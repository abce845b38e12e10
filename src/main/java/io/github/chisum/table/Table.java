package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.engine.Block;
import io.github.chisum.stats.Summary;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;

/** A stored table, for reading. Writing needs a {@link Lease}. */
@Internal
public final class Table {
  /** What a table stores. It never changes, so {@code fields} is either complete or absent. */
  public enum Keeps {
    ROWS,
    STATISTICS
  }

  private static final String VERSION = "1";

  final Store store;
  private final Keeps keeps;

  private Table(Store store, Keeps keeps) {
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
    return new Table(store, readFormat(store));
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
      workspace.publish(
          Layout.FORMAT,
          Store.text("format=" + VERSION + "\nrows=" + (keeps == Keeps.ROWS) + "\n"));
    }
  }

  private void requireSameKind() throws IOException {
    if (readFormat(store) != keeps) {
      throw new BadInputException(
          keeps == Keeps.ROWS
              ? name()
                  + " holds statistics alone; add --no-rows, or choose another folder for rows."
              : name()
                  + " holds rows, which --no-rows would leave incomplete; drop --no-rows, or"
                  + " choose another folder.");
    }
  }

  private static Keeps readFormat(Store store) throws IOException {
    Properties format = new Properties();
    format.load(new StringReader(store.readText(Layout.FORMAT).replace('\\', '/')));
    String version = format.getProperty("format", "");
    String rows = format.getProperty("rows", "");
    if (version.matches("\\d+") && !version.equals(VERSION)) {
      throw new BadInputException(
          store.name()
              + " is a table of format "
              + version
              + ", and this chisum reads format "
              + VERSION
              + "; use a newer chisum.");
    }
    if (!version.equals(VERSION) || !rows.matches("true|false")) {
      throw new BadInputException(
          store.name()
              + "/"
              + Layout.FORMAT
              + " is damaged; it should hold the lines format=1 and"
              + " rows=true (or rows=false).");
    }
    return rows.equals("true") ? Keeps.ROWS : Keeps.STATISTICS;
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
    return Inventory.of(store, keeps);
  }

  public StoredStatistics statistics() {
    return new StoredStatistics(this);
  }

  /** Reads what was recorded of a block when it was computed. */
  public Summary summary(Block block) throws IOException {
    byte[] bytes = store.read(Layout.tally(block));
    try {
      return TallyFile.read(block, bytes);
    } catch (IOException e) {
      throw new DamagedFileException(Layout.tally(block), e);
    }
  }

  /** Opens the rows of a block. */
  public RowReader rows(Block block) throws IOException {
    return new RowReader(store, Layout.rows(block.range()), block.method());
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
    String staged = Layout.OWN + "/" + UUID.randomUUID();
    try {
      store.write(staged, Store.text(page));
      store.move(staged, file);
    } finally {
      store.delete(staged);
    }
    return name() + "/" + file;
  }
}
