package io.github.chisum.table.records;

import io.github.chisum.Internal;
import io.github.chisum.store.Publisher;
import io.github.chisum.store.Store;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What {@code verify} last found wrong in the content of a table's files, which their names do not
 * show.
 */
@Internal
public record DamageRecord(Table table) {
  /** Returns the findings, and none if the table is not known to be damaged. */
  public List<String> read() throws IOException {
    return table.store().readReplaceable(Layout.DAMAGE).orElse("").lines().toList();
  }

  /** Replaces the findings. This needs no lease, since no run writes to their file. */
  public void write(List<String> findings) throws IOException {
    if (!findings.equals(read())) {
      Publisher.of(table.store())
          .replace(
              Layout.OWN,
              Layout.DAMAGE,
              Store.text(findings.stream().map(line -> line + "\n").collect(Collectors.joining())));
    }
  }
}
