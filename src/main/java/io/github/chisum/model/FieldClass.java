package io.github.chisum.model;

import io.github.chisum.arithmetic.Order;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.StatsRow;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fields with given χ(2) and χ(3). */
public record FieldClass(int chi2, int chi3) {
  /** All nine, the paper's four cases first and in its order. */
  public static final List<FieldClass> ALL =
      IntStream.of(23, 11, 7, 19, 15, 3, 8, 4, 12)
          .mapToObj(n -> new FieldClass(Rows.chi2(n), Rows.chi3(n)))
          .toList();

  /** Returns the residues of N mod 24 in this class, such as "4, 16". */
  public String residues() {
    return IntStream.range(0, 24)
        .filter(n -> Order.hasResidue(n) && Rows.chi2(n) == chi2 && Rows.chi3(n) == chi3)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", "));
  }

  /** Tells whether it has fields with a prime N above 3. */
  public boolean hasPrimes() {
    return chi2 != 0 && chi3 != 0;
  }

  /** Tells whether a row of the statistics is about these fields. */
  public boolean has(StatsRow row) {
    return row.integer("chi2") == chi2 && row.integer("chi3") == chi3;
  }
}
