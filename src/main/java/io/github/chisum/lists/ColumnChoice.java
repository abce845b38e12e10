package io.github.chisum.lists;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Notation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold D, h and the class group, counted from 0. This one rule chooses them from
 * their names, in lists and in Parquet alike. Where a value has several columns, every row must say
 * the same in each.
 */
public record ColumnChoice(List<Integer> d, List<Integer> h, List<Integer> group) {
  /**
   * Chooses by the user's flags, and otherwise by the names. A value may be left with no column.
   */
  public static ColumnChoice of(List<String> names, ListOptions options) {
    return of(Header.of(0, names), options);
  }

  static ColumnChoice of(Header header, ListOptions options) {
    List<Integer> d =
        flagged(header, "--d-column", options.dColumn()).orElse(header.columnsOfD(options));
    if (d.stream()
            .map(header::describe)
            .map(name -> name.replaceFirst("\\d+", ""))
            .distinct()
            .count()
        < d.size()) {
      throw new BadInputException(
          "the header should name exactly one column d; choose one by its number with --d-column.");
    } else if (!options.pairs()) {
      return new ColumnChoice(d, List.of(), List.of());
    }
    return new ColumnChoice(
        d,
        flagged(header, "--h-column", options.hColumn()).orElse(header.columnsOfH(options)),
        "none".equals(options.groupColumn())
            ? List.of()
            : flagged(header, "--group-column", options.groupColumn())
                .orElse(header.columnsOfGroup()));
  }

  private static Optional<List<Integer>> flagged(
      Header header, String flag, @Nullable String value) {
    if (value != null && value.matches("[1-9]\\d{0,5}")) {
      return Optional.of(List.of(Integer.parseInt(value) - 1));
    } else if (value != null && header.chosen(value).isEmpty()) {
      throw new BadInputException(
          flag
              + " takes a number from 1 or a name, and no column is named "
              + Notation.quote(value)
              + (header.cells().isEmpty() ? "." : "; there are " + header.listed() + "."));
    }
    return Optional.ofNullable(value).map(header::chosen);
  }
}
