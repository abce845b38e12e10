package io.github.chisum.lists;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A line of a list that comes before its numbers: a title, or the names of its columns. */
record Header(long line, List<String> cells) {
  private static final Pattern D =
      Pattern.compile("(abs|fundamental|field|neg|minus)?(d|δ|delta|dk|dis[ck][a-z]*)(d|abs)?");
  private static final Pattern N = Pattern.compile("n");
  private static final Pattern H =
      Pattern.compile("h[dkn]?|(qfb)?class(number|num|no|nr)s?(hd?)?|klassenzahl");

  /** Returns the columns whose names mean D or |D|. An n beside a d may be a mere row number. */
  List<Integer> columnsOfD() {
    return named(D).isEmpty() ? named(N) : named(D);
  }

  List<Integer> columnsOfH() {
    return named(H);
  }

  String text() {
    return String.join(" ", cells).strip();
  }

  private List<Integer> named(Pattern names) {
    return IntStream.range(0, cells.size())
        .filter(
            i ->
                names
                    .matcher(cells.get(i).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", ""))
                    .matches())
        .boxed()
        .toList();
  }
}
