package io.github.chisum.layers;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The queries that list all B sums E_k(B) of each field, given the stored half of them. */
public final class SumViews {
  private SumViews() {}

  /** Returns the query for Spark. It has the given columns, and then k and e. */
  public static String forSpark(String columns, int base) {
    return "SELECT "
        + columns
        + ", k, e FROM {rows} LATERAL VIEW posexplode(array("
        + all(base)
        + ")) AS k, e";
  }

  /** Returns the same for DuckDB. */
  public static String forDuckDb(String columns, int base) {
    return "SELECT "
        + columns
        + ", unnest(range("
        + base
        + "))::INTEGER AS k, unnest(["
        + all(base)
        + "]) AS e FROM {rows}";
  }

  /** The second half mirrors the first, moved by one place where N divides B. */
  private static String all(int base) {
    IntFunction<String> mirrored = k -> k >= 0 && k < base / 2 ? "-e" + k : "0";
    return IntStream.range(0, base)
        .mapToObj(
            k ->
                k < base / 2
                    ? "e" + k
                    : "IF(n <= "
                        + base
                        + " AND "
                        + base
                        + " % n = 0, "
                        + mirrored.apply(base - 2 - k)
                        + ", "
                        + mirrored.apply(base - 1 - k)
                        + ")")
        .collect(Collectors.joining(", "));
  }
}
