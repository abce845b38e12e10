package io.github.chisum.lists;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file cl{r}mod{m}.{k}.gz of Mosunov and Jacobson's table. N starts at k·2^28 + r. Each line is
 * "a h c1 … ct", and N moves on by m·a before it.
 */
record RecordList(ListFile list, long start, long modulus) implements ListFile.Reader {
  private static final Pattern NAME =
      Pattern.compile("(?:.*/)?cl(\\d{1,2})mod(\\d{1,2})\\.(\\d{1,6})(?:\\.gz)?");

  static Optional<ListFile.Reader> of(ListFile list) {
    Matcher name = NAME.matcher(list.file.name());
    return name.matches() && list.options.dColumn() == null
        ? Optional.of(
            new RecordList(
                list,
                (Long.parseLong(name.group(3)) << 28) + Long.parseLong(name.group(1)),
                Long.parseLong(name.group(2))))
        : Optional.empty();
  }

  @Override
  public String read(BufferedReader in) throws IOException {
    Columns columns = list.columns(1, Header.of(0, List.of("d", "h", "invariants")), 3, 0);
    long n = start;
    long line = 1;
    for (String text = in.readLine(); text != null; text = in.readLine(), line++) {
      List<String> cells = Cells.words(text);
      if (!cells.isEmpty()) {
        long step = list.number(line, cells.get(0));
        if (cells.size() < 2 || step < 0 || step >= 1 << 28) {
          throw list.file.refusal(
              line, "a line of an LMFDB file is a small step, h, and the group.");
        }
        n += modulus * step;
        list.add(
            line,
            List.of(
                Long.toString(-n),
                cells.get(1),
                cells.size() == 2 ? "" : cells.subList(2, cells.size()).toString()),
            columns);
      }
    }
    return "a class group file of the LMFDB: D from its name and the steps in column 1, then h and"
        + " the group";
  }
}
