package io.github.chisum.table;

import io.github.chisum.store.Publisher;
import io.github.chisum.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@code verify} last found wrong in the content of a table's files, which their names do not
 * show.
 */
public record DamageRecord(Table table) {
  /**
   * One line of the record, in which tabs part the finding and the files.
   *
   * @param files those that may be wrong; versions before 1.5 name none, so any may be
   */
  public record Entry(String finding, List<String> files) {
    private static Entry parse(String line) {
      List<String> cells = List.of(line.split("\t", -1));
      return new Entry(cells.get(0), cells.subList(1, cells.size()));
    }

    private String line() {
      return Stream.concat(Stream.of(finding.replaceAll("\\s", " ")), files.stream())
          .collect(Collectors.joining("\t", "", "\n"));
    }
  }

  /** Returns the entries, and none if the table is not known to be damaged. */
  public List<Entry> read() throws IOException {
    return table
        .store()
        .readReplaceable(Layout.DAMAGE)
        .orElse("")
        .lines()
        .map(Entry::parse)
        .toList();
  }

  /** Replaces the entries. This needs no lease, since no run writes to their file. */
  public void write(List<Entry> entries) throws IOException {
    if (!entries.equals(read())) {
      Publisher.of(table.store())
          .replace(
              Layout.OWN,
              Layout.DAMAGE,
              Store.text(entries.stream().map(Entry::line).collect(Collectors.joining())));
    }
  }
}
