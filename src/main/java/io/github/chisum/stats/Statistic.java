package io.github.chisum.stats;

import io.github.chisum.Column;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The name and the columns of a statistics table, of any layer. */
public record Statistic(String name, List<Column> columns) {
  /** Takes a declaration as {@link Column#parse} does. */
  public Statistic(String name, String declaration) {
    this(name, Column.parse(declaration));
  }

  /** Describes the first way in which other rows are not these. Reals may be 10^−9 off. */
  public Optional<String> difference(
      List<List<@Nullable Object>> rows, List<List<@Nullable Object>> others) {
    for (int i = 0; i < Math.min(rows.size(), others.size()); i++) {
      for (int column = 0; column < columns.size(); column++) {
        Object value = rows.get(i).get(column);
        Object other = others.get(i).get(column);
        boolean same =
            (value instanceof Double x && other instanceof Double y)
                ? Math.abs(x - y) <= 1e-9 * Math.max(1, Math.abs(x))
                : Objects.equals(value, other);
        if (!same) {
          return Optional.of(
              "row "
                  + (i + 1)
                  + " has "
                  + columns.get(column).name()
                  + " = "
                  + other
                  + ", not "
                  + value);
        }
      }
    }
    return rows.size() == others.size()
        ? Optional.empty()
        : Optional.of("it has " + others.size() + " rows, not " + rows.size());
  }
}
