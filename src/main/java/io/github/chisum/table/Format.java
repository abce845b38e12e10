package io.github.chisum.table;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The file that marks a folder as a table, and says what it holds. */
public record Format(int version, Contents contents, List<Layer> layers) {
  private static final int NEWEST = 3;
  private static final Set<String> OF_CONTENTS =
      Set.of("format", "rows", "primes", "mod", "twelfths");

  /**
   * The text of README.txt. That file also stops readers that would mix all the Parquet below it
   * into one table.
   */
  static final String README =
"""
A table of class numbers of imaginary quadratic fields, made by chisum.
Read one folder at a time, never this one as a whole.

fields/      Parquet: a row for each field, unless the table keeps only statistics
groups/      Parquet: the class group of each field, if that was asked for
sums_B/      Parquet: the sums E_k(B) in the base B, likewise
extremes/    Parquet: the greatest and least partial sums of the character, likewise
stats/NAME/  Parquet: one folder for each table of statistics
_chisum/     chisum's own records; copy them along with the rest

For example, in pandas: pandas.read_parquet("TABLE/fields")
"chisum status TABLE" says what the table covers, and whether it is finished.
""";

  /**
   * Reads the file, if the folder has one, and refuses by name whatever this version does not know.
   */
  public static Optional<Format> find(Store store) throws IOException {
    Optional<String> text = store.readReplaceable(Layout.FORMAT);
    if (text.isEmpty()) {
      if (store.exists(Layout.tallies(Layers.FIELDS))) {
        throw damaged(store, "is missing");
      }
      return Optional.empty();
    }
    Properties lines = new Properties();
    lines.load(new StringReader(text.get().replace('\\', '/')));
    String version = lines.getProperty("format", "").strip();
    if (!version.matches("\\d{1,9}")) {
      throw damaged(store, "is damaged");
    } else if (!version.matches("[1-" + NEWEST + "]")) {
      throw new BadInputException(
          store.name()
              + " is a table of format "
              + version
              + ", and this chisum reads formats up to "
              + NEWEST
              + "; use a newer chisum.");
    }
    List<Layer> layers = new ArrayList<>();
    for (String key : new TreeSet<>(lines.stringPropertyNames())) {
      if (!OF_CONTENTS.contains(key)) {
        Layer layer =
            Layers.named(key)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            store.name()
                                + "/"
                                + Layout.FORMAT
                                + " has the key "
                                + Notation.quote(key)
                                + ", which is no layer that this chisum knows; use a newer chisum,"
                                + " or remove that line."));
        if (flag(store, lines, key)) {
          layers.add(layer);
        }
      }
    }
    return Optional.of(
        new Format(
            Integer.parseInt(version),
            contents(store, lines, version.equals("3")),
            Layers.union(layers, List.of())));
  }

  /** Refuses a new folder within a table, whose readers might count the new files as its own. */
  static void requireOutsideTables(Store folder) throws IOException {
    Optional<Store> table = folder.enclosingFolderWith(Layout.FORMAT);
    if (table.isPresent()) {
      throw new BadInputException(
          folder.name()
              + " lies within the table "
              + table.get().name()
              + "; give --out a folder outside it.");
    }
  }

  /**
   * Format 3 always has the lines on primes, classes and twelfths, so that a lost one is noticed.
   */
  private static Contents contents(Store store, Properties lines, boolean restricted) {
    boolean hasRows = flag(store, lines, "rows");
    if (!restricted) {
      if (Stream.of("primes", "mod", "twelfths").anyMatch(lines::containsKey)) {
        throw damaged(store, "has a line that only format 3 knows");
      }
      return new Contents(hasRows, Family.ALL, Detail.TWELFTHS);
    }
    boolean primes = flag(store, lines, "primes");
    Detail detail = flag(store, lines, "twelfths") ? Detail.TWELFTHS : Detail.CLASS_NUMBERS;
    String classes = lines.getProperty("mod", "").strip();
    try {
      return new Contents(hasRows, Family.of(primes, classes), detail);
    } catch (BadInputException e) {
      throw damaged(store, "is damaged: mod is " + Notation.quote(classes));
    }
  }

  private static boolean flag(Store store, Properties lines, String key) {
    String value = lines.getProperty(key, "").strip();
    if (!value.matches("true|false")) {
      throw damaged(store, "is damaged: " + key + " is " + Notation.quote(value));
    }
    return value.equals("true");
  }

  private static BadInputException damaged(Store store, String how) {
    return new BadInputException(
        store.name()
            + "/"
            + Layout.FORMAT
            + " "
            + how
            + "; write it with the lines format=2 and rows=true (rows=false after --no-rows), and a"
            + " line NAME=true for each folder of rows beside fields. After --primes, --mod or"
            + " --no-twelfths write format=3, and add lines like primes=true, mod=1:0 and"
            + " twelfths=true.");
  }

  /**
   * Returns this format with more layers, in the least version that has them and is at least the
   * given one.
   */
  public Format with(List<Layer> more, int least) {
    int needed = more.stream().mapToInt(Layer::format).reduce(Math.max(version, least), Math::max);
    return new Format(needed, contents, Layers.union(layers, more));
  }

  public Store.Content content() {
    return Store.text(
        "format="
            + version
            + "\nrows="
            + contents.hasRows()
            + "\n"
            + (version < 3
                ? ""
                : "primes="
                    + contents.family().primes()
                    + "\nmod="
                    + contents.family().classes().orElse("1:0")
                    + "\ntwelfths="
                    + contents.hasTwelfths()
                    + "\n")
            + layers.stream().map(layer -> layer.name() + "=true\n").collect(Collectors.joining()));
  }
}
