package io.github.chisum.table;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A failed check on a table's record. Its file has a line FROM TO for each range that may be wrong,
 * an empty line, and the finding.
 */
public record FailedCheck(String file, String finding, List<Range> suspect) {

  public static List<FailedCheck> all(Store store) throws IOException {
    List<FailedCheck> all = new ArrayList<>();
    for (String name : store.list(Layout.FAILED)) {
      if (!Layout.isHidden(name)) {
        String file = Layout.FAILED + "/" + name;
        List<String> lines = store.readText(file).lines().toList();
        int empty = lines.indexOf("");
        List<Range> suspect = Layout.parseLines(lines.stream().limit(Math.max(0, empty)));
        all.add(
            new FailedCheck(
                file, String.join(" ", lines.subList(empty + 1, lines.size())), suspect));
      }
    }
    return all;
  }

  public String text() {
    return Layout.lines(suspect) + "\n" + finding + "\n";
  }
}
