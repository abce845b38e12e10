package io.github.chisum.lists;

import io.github.chisum.arithmetic.Notation;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line of a list that comes before its numbers: a title, or the names of its columns.
 *
 * @param download whether the names are the LMFDB's, whose discriminants have their signs
 */
record Header(long line, List<String> cells, boolean download) {
  static final Header NONE = new Header(0, List.of(), false);

  private static final Pattern LINK = Pattern.compile("=HYPERLINK\\(\".*\",\\s*\"(.*)\"\\)");
  private static final String SIGNED = "(abs|fundamental|field|neg|minus)?(%s)(d|abs)?";

  /** Names for D, the surest first. A d may be a radicand, a delta a step, and an n a count. */
  private static final List<String> OF_D =
      List.of(
          SIGNED.formatted("dk|dis[ck][a-z]*"),
          SIGNED.formatted("d|δ"),
          SIGNED.formatted("delta"),
          "n");

  private static final List<String> OF_RADICAND =
      Stream.concat(Stream.of("m|radicands?", "d"), OF_D.stream()).toList();

  static Header of(long line, List<String> cells) {
    List<String> names = cells.stream().map(cell -> LINK.matcher(cell).replaceFirst("$1")).toList();
    return new Header(line, names, !names.equals(cells));
  }

  List<Integer> columnsOfD(ListOptions options) {
    List<Integer> chosen = chosen(options.dColumn());
    Stream<List<Integer>> guesses =
        (options.radicands() ? OF_RADICAND : OF_D).stream().map(this::named);
    return !chosen.isEmpty()
        ? chosen
        : guesses
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(download ? named("label") : List.of());
  }

  List<Integer> columnsOfH(ListOptions options) {
    List<Integer> chosen = chosen(options.hColumn());
    return !chosen.isEmpty()
        ? chosen
        : named("h[dkn]?|(qfb)?class(number|num|no|nr)s?(hd?)?|klassenzahl");
  }

  List<Integer> columnsOfGroup() {
    return named(
        "(ideal)?classgroup(structure|invariants)?|clgp|cyc|invariants|invariantfactors|elementarydivisors");
  }

  /** Returns the columns that a flag names, by their exact name if any has it. */
  List<Integer> chosen(@Nullable String name) {
    if (name == null) {
      return List.of();
    }
    List<Integer> exact = where(name::equals);
    return exact.isEmpty() && !plain(name).isEmpty() ? named(plain(name)) : exact;
  }

  /** Returns the columns whose names match, but for case and punctuation. */
  List<Integer> named(String pattern) {
    return where(cell -> plain(cell).matches(pattern));
  }

  private List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, cells.size()).filter(i -> test.test(cells.get(i))).boxed().toList();
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  String text() {
    return String.join(" ", cells).strip();
  }

  /** Names a column for a message. */
  String describe(int column) {
    return "column "
        + (column + 1)
        + (column < cells.size() ? " (" + Notation.quote(cells.get(column)) + ")" : "");
  }

  String listed() {
    return cells.stream().limit(8).map(Notation::quote).collect(Collectors.joining(", "))
        + (cells.size() > 8 ? ", …" : "");
  }
}
