package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which rows of a table have had which check. A row that is in no range has had none yet. */
public final class CheckHistory {
  /** The check that every row of a range has had. */
  public enum By {
    CHECKSUMS("both checksums, which only errors that cancel can pass"),
    GROUP_LAW("the group law, which is a strong test and not a proof"),
    SAMPLES("only the checks of chisum 1.0, which miss most errors outside the method direct");

    private final String words;

    By(String words) {
      this.words = words;
    }
  }

  private final Map<By, List<Range>> ranges;

  private CheckHistory(Map<By, List<Range>> ranges) {
    this.ranges = ranges;
  }

  /**
   * Reads lines such as "CHECKSUMS 3 1000000". A line that cannot be read is skipped, so its rows
   * count as unchecked.
   */
  public static CheckHistory read(Table table) throws IOException {
    Map<By, List<Range>> ranges = new EnumMap<>(By.class);
    Optional<String> text = table.store().readReplaceable(Layout.CHECKED);
    if (text.isEmpty()) {
      return new CheckHistory(ranges).with(By.SAMPLES, Block.ranges(table.inventory().tallied()));
    }
    List<String> lines = text.get().lines().toList();
    for (By by : By.values()) {
      ranges.put(
          by,
          Layout.parseLines(
              lines.stream()
                  .filter(line -> line.startsWith(by + " "))
                  .map(line -> line.substring(by.name().length() + 1))));
    }
    return new CheckHistory(ranges);
  }

  public List<Range> by(By by) {
    return ranges.getOrDefault(by, List.of());
  }

  public CheckHistory without(List<Range> gone) {
    Map<By, List<Range>> left = new EnumMap<>(By.class);
    ranges.forEach(
        (by, some) ->
            left.put(by, some.stream().flatMap(range -> range.minus(gone).stream()).toList()));
    return new CheckHistory(left);
  }

  public CheckHistory with(By by, List<Range> more) {
    CheckHistory next = without(more);
    next.ranges.put(by, Range.union(Stream.concat(next.by(by).stream(), more.stream()).toList()));
    return next;
  }

  /** Returns the blocks that are not wholly within the ranges of these checks. */
  public List<Block> lacking(List<Block> blocks, By... checks) {
    List<Range> seen = Range.union(Arrays.stream(checks).flatMap(by -> by(by).stream()).toList());
    return blocks.stream().filter(block -> !block.range().minus(seen).isEmpty()).toList();
  }

  /**
   * Returns the blocks that a run must still check. Blocks that version 1.0 made with --no-rows
   * have no rows to check again, so they are skipped.
   */
  public List<Block> due(List<Block> blocks, Contents contents) {
    return contents.hasRows()
        ? lacking(blocks, By.CHECKSUMS, By.GROUP_LAW)
        : lacking(blocks, By.values());
  }

  /** Returns a sentence for each check that some rows have had, with what it cannot see. */
  public List<String> describe(Contents contents) {
    List<String> lines = new ArrayList<>();
    ranges.forEach(
        (by, some) -> {
          if (!some.isEmpty()) {
            String where =
                some.stream().limit(3).map(Range::toString).collect(Collectors.joining("; "));
            lines.add(
                where
                    + (some.size() > 3 ? " and " + (some.size() - 3) + " more ranges" : "")
                    + " passed "
                    + (contents.hasTwelfths()
                        ? by.words
                        : by.words.replace("both checksums", "the checksum on h"))
                    + ".");
          }
        });
    return lines;
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    ranges.forEach(
        (by, some) ->
            some.forEach(range -> text.append(by + " " + range.from() + " " + range.to() + "\n")));
    return text.toString();
  }
}
