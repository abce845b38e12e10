package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Method;
import io.github.chisum.stats.Sheet;
import io.github.chisum.stats.Statistic;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names within a table of format 1. */
@Internal
@Frozen
public final class Layout {
  /** The folder of the rows. */
  public static final String FIELDS = "fields";

  static final String OWN = "_chisum";
  static final String FORMAT = OWN + "/format";
  static final String CHECKED = OWN + "/checked";
  static final String FAILED = OWN + "/failed";
  static final String WORK = OWN + "/work";
  static final String LOCK = OWN + "/lock";
  static final String QUARANTINE = OWN + "/quarantine";

  private static final Pattern ROWS = Pattern.compile("n-(\\d{14})-(\\d{14})\\.parquet");
  private static final Pattern TALLY =
      Pattern.compile("n-(\\d{14})-(\\d{14})-(?!auto)([a-z]+)\\.tally");

  private Layout() {}

  /** Returns the file of a block's rows. */
  public static String rows(Range range) {
    return Layer.FIELDS.file(range);
  }

  /** Returns the file of a block's tally. */
  public static String tally(Block block) {
    return Layer.FIELDS.tally(block);
  }

  /** Returns the folder of a statistics table. */
  public static String folder(Statistic statistic) {
    return folder(statistic.sheet());
  }

  static String folder(Sheet sheet) {
    return "stats/" + sheet.name();
  }

  /** Returns the one file of a statistics table. */
  public static String file(Statistic statistic) {
    return file(statistic.sheet());
  }

  /** Does the same for any layer. */
  public static String file(Sheet sheet) {
    return folder(sheet) + "/" + sheet.name() + ".parquet";
  }

  /** Returns where Hadoop's local file system keeps the checksum of a file. */
  static String crc(String file) {
    return file.replaceFirst("[^/]*$", ".$0.crc");
  }

  /** Tells whether a name is one that macOS leaves in any folder it touches. */
  static boolean isLitter(String name) {
    return name.equals(".DS_Store") || name.startsWith("._");
  }

  static String stem(Range range) {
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

  static Optional<Range> range(Matcher matcher) {
    long from = Long.parseLong(matcher.group(1));
    long to = Long.parseLong(matcher.group(2));
    return from <= to && to <= Method.LIMIT ? Optional.of(new Range(from, to)) : Optional.empty();
  }
}
