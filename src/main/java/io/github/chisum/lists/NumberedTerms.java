package io.github.chisum.lists;

import io.github.chisum.arithmetic.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A b-file of the OEIS: on each line an index, which counts up from anywhere, and a term. */
record NumberedTerms(ListFile list) implements ListFile.Reader {
  static Optional<ListFile.Reader> of(ListFile list, List<String> head) {
    List<List<String>> rows = head.stream().map(NumberedTerms::cells).toList();
    if (list.options.dColumn() != null
        || rows.isEmpty()
        || !rows.stream()
            .allMatch(
                row ->
                    row.size() == 2
                        && Cells.isPlain(row.get(0))
                        && row.get(1).matches("-?\\d{1,99}"))) {
      return Optional.empty();
    }
    long first = Long.parseLong(rows.get(0).get(0));
    boolean counts =
        IntStream.range(0, rows.size())
            .allMatch(i -> Long.parseLong(rows.get(i).get(0)) == first + i);
    // A file of so few lines could also be a table of D and h. But no h reaches |D|, and no three D
    // are neighbours.
    boolean sure =
        rows.size() > (list.options.radicands() ? 3 : 2)
            || list.file.name().matches("(.*/)?b\\d{6}\\.txt(\\.gz)?")
            || rows.stream()
                .allMatch(
                    row ->
                        Math.abs(Double.parseDouble(row.get(1)))
                            > Math.max(2, Math.abs(Double.parseDouble(row.get(0)))));
    return counts && sure ? Optional.of(new NumberedTerms(list)) : Optional.empty();
  }

  private static List<String> cells(String line) {
    return Cells.words(line.replaceFirst("\\s#.*", ""));
  }

  @Override
  public String read(BufferedReader in) throws IOException {
    if (list.options.pairs()) {
      throw new BadInputException(
          list.file.name()
              + " is a b-file, whose first column only counts, so it has no h to compare; if not,"
              + " give --d-column and --h-column.");
    }
    Columns columns = list.columns(1, Header.NONE, 2, 1);
    Long expected = null;
    long line = 1;
    for (String text = in.readLine(); text != null; text = in.readLine(), line++) {
      if (!text.isBlank() && !ListFile.COMMENT.matcher(text).lookingAt()) {
        List<String> cells = cells(text);
        long index = list.number(line, cells.isEmpty() ? text : cells.get(0));
        if (cells.size() != 2 || (expected != null && index != expected)) {
          throw list.file.refusal(
              line,
              "a b-file should have the index "
                  + expected
                  + " and one term here; if it is none, give --d-column.");
        }
        expected = index + 1;
        list.add(line, cells, columns);
      }
    }
    return "a b-file: " + columns;
  }
}
