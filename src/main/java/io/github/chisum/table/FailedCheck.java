package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A failed check on a table's record. Its file has a line FROM TO for each range in doubt, an empty
 * line, and the finding.
 */
@Internal
public record FailedCheck(String file, String finding, List<Range> doubted) {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,14}) (\\d{1,14})");

  static List<FailedCheck> all(Store store) throws IOException {
    List<FailedCheck> all = new ArrayList<>();
    for (String name : store.list(Layout.FAILED)) {
      if (!Inventory.isHidden(name)) {
        String file = Layout.FAILED + "/" + name;
        List<String> lines = store.readText(file).lines().toList();
        int empty = lines.indexOf("");
        List<Range> doubted =
            lines.stream().limit(Math.max(0, empty)).flatMap(line -> range(line).stream()).toList();
        all.add(
            new FailedCheck(
                file, String.join(" ", lines.subList(empty + 1, lines.size())), doubted));
      }
    }
    return all;
  }

  static Optional<Range> range(String text) {
    Matcher bounds = RANGE.matcher(text);
    return bounds.matches() ? Layout.range(bounds) : Optional.empty();
  }

  String text() {
    return doubted.stream()
            .map(range -> range.from() + " " + range.to() + "\n")
            .collect(Collectors.joining())
        + "\n"
        + finding
        + "\n";
  }
}
