package io.github.chisum.table;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.stats.Statistic;
import io.github.chisum.store.Store;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names within a table. */
public final class Layout {
  /** The folder of the rows. */
  public static final String FIELDS = "fields";

  /** The folder of the table's records, which are the names that follow and the tallies. */
  public static final String OWN = "_chisum";

  /** Has lines such as {@code format=3}, {@code rows=true} and {@code groups=true}. */
  public static final String FORMAT = OWN + "/format";

  /** Has lines such as {@code CHECKSUMS 3 1000000}. Tables of version 1.0 lack it. */
  public static final String CHECKED = OWN + "/checked";

  /** Has a note for each failed check, until a repair has dealt with it. */
  public static final String FAILED = OWN + "/failed";

  /** Says what {@code verify} last found wrong within files. */
  public static final String DAMAGE = OWN + "/damage";

  /** Has a line FROM TO for each range that was lacking when the latest {@code tabulate} began. */
  public static final String ASKED = OWN + "/asked";

  /** Has the folders of the {@link CrcRecord}s. */
  static final String CRC = OWN + "/crc";

  /** Has the unfinished files of the running job. */
  public static final String WORK = OWN + "/work";

  public static final String LOCK = OWN + "/lock";
  public static final String QUARANTINE = OWN + "/quarantine";

  private static final Pattern ROWS = Pattern.compile("n-(\\d{14})-(\\d{14})\\.parquet");
  private static final Pattern TALLY =
      Pattern.compile("n-(\\d{14})-(\\d{14})-(?!auto)([a-z]+)\\.tally");

  private static final Pattern BOUNDS = Pattern.compile("(\\d{1,14}) (\\d{1,14})");

  private Layout() {}

  /** Returns the file of a block's rows. */
  public static String rows(Range range) {
    return rows(Layers.FIELDS, range);
  }

  public static String rows(Layer layer, Range range) {
    return layer.name() + "/" + stem(range) + ".parquet";
  }

  public static String tally(Layer layer, Block block) {
    return tallies(layer) + "/" + stem(block.range()) + "-" + block.method() + ".tally";
  }

  static String tallies(Layer layer) {
    return OWN + "/" + layer.prefix() + "tallies";
  }

  /** Returns the file with a digest of the names of the blocks that a layer's statistics cover. */
  public static String statisticsMark(Layer layer) {
    return OWN + "/" + layer.prefix() + "stats-cover";
  }

  /** Returns the file of a layer's {@link RangeRecord}. */
  public static String ranges(Layer layer) {
    return OWN + "/" + layer.prefix() + "ranges";
  }

  /** Returns the range of a file, if it is the rows or the tally of a block of this layer. */
  public static Optional<Range> rangeOf(Layer layer, String file) {
    int slash = Math.max(0, file.lastIndexOf('/'));
    String folder = file.substring(0, slash);
    String name = file.substring(slash + 1);
    return folder.equals(layer.name())
        ? parseRows(name)
        : parseTally(name).filter(block -> folder.equals(tallies(layer))).map(Block::range);
  }

  public static String folder(Statistic statistic) {
    return "stats/" + statistic.name();
  }

  /**
   * Tells whether readers skip a name: Spark does, and so does the pattern *.parquet unless the
   * name ends so.
   */
  public static boolean isHidden(String name) {
    return Store.isMacMetadata(name)
        || ((name.startsWith(".") || name.startsWith("_")) && !name.endsWith(".parquet"));
  }

  /** Writes a line FROM TO for each range. */
  public static String lines(List<Range> ranges) {
    return ranges.stream()
        .map(range -> range.from() + " " + range.to() + "\n")
        .collect(Collectors.joining());
  }

  /** Reads the lines that are FROM TO, and skips the others. */
  public static List<Range> parseLines(Stream<String> lines) {
    return lines
        .map(BOUNDS::matcher)
        .filter(Matcher::matches)
        .flatMap(bounds -> range(bounds).stream())
        .toList();
  }

  private static String stem(Range range) {
    return String.format(Locale.ROOT, "n-%014d-%014d", range.from(), range.to());
  }

  static Optional<Range> parseRows(String name) {
    Matcher matcher = ROWS.matcher(name);
    return matcher.matches() ? range(matcher) : Optional.empty();
  }

  static Optional<Block> parseTally(String name) {
    Matcher matcher = TALLY.matcher(name);
    try {
      return matcher.matches()
          ? range(matcher).map(range -> new Block(range, Method.named(matcher.group(3))))
          : Optional.empty();
    } catch (BadInputException beyondItsMethod) {
      return Optional.empty();
    }
  }

  private static Optional<Range> range(Matcher matcher) {
    long from = Long.parseLong(matcher.group(1));
    long to = Long.parseLong(matcher.group(2));
    return from <= to && to <= Method.LIMIT ? Optional.of(new Range(from, to)) : Optional.empty();
  }
}
