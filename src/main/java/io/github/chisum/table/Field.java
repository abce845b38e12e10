package io.github.chisum.table;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The columns of {@code fields}, in order. */
@Internal
@Frozen
public enum Field {
  D(Column.Type.BIGINT, Detail.DISCRIMINANTS),
  N(Column.Type.BIGINT, Detail.DISCRIMINANTS),
  H(Column.Type.BIGINT, Detail.CLASS_NUMBERS),
  E0(Column.Type.BIGINT, Detail.TWELFTHS),
  E1(Column.Type.BIGINT, Detail.TWELFTHS),
  E2(Column.Type.BIGINT, Detail.TWELFTHS),
  E3(Column.Type.BIGINT, Detail.TWELFTHS),
  E4(Column.Type.BIGINT, Detail.TWELFTHS),
  E5(Column.Type.BIGINT, Detail.TWELFTHS),
  CHI2(Column.Type.INT, Detail.DISCRIMINANTS),
  CHI3(Column.Type.INT, Detail.DISCRIMINANTS),
  OMEGA(Column.Type.INT, Detail.DISCRIMINANTS),
  METHOD(Column.Type.STRING, Detail.DISCRIMINANTS),
  FULL_CHECK(Column.Type.BOOLEAN, Detail.CLASS_NUMBERS);

  private final Column.Type type;
  private final Detail detail;

  Field(Column.Type type, Detail detail) {
    this.type = type;
    this.detail = detail;
  }

  static List<Column> columns() {
    return Arrays.stream(values()).map(Field::column).toList();
  }

  public Column column() {
    return new Column(name().toLowerCase(Locale.ROOT), type);
  }

  /** Returns how much must be computed to know this column. */
  public Detail detail() {
    return detail;
  }

  /** Copies this column of a batch as longs: a flag as 0 or 1, and the method as 0. */
  public void copy(Rows rows, long[] values) {
    switch (this) {
      case D -> {
        for (int row = 0; row < rows.size; row++) {
          values[row] = -rows.n[row];
        }
      }
      case N -> System.arraycopy(rows.n, 0, values, 0, rows.size);
      case H -> widen(rows.h, rows.size, values);
      case E0, E1, E2, E3, E4, E5 -> widen(rows.e[k()], rows.size, values);
      case CHI2 -> {
        for (int row = 0; row < rows.size; row++) {
          values[row] = Rows.chi2(rows.n[row]);
        }
      }
      case CHI3 -> {
        for (int row = 0; row < rows.size; row++) {
          values[row] = Rows.chi3(rows.n[row]);
        }
      }
      case OMEGA -> widen(rows.omega, rows.size, values);
      case METHOD -> Arrays.fill(values, 0);
      case FULL_CHECK -> {
        for (int row = 0; row < rows.size; row++) {
          values[row] = rows.fullCheck[row] ? 1 : 0;
        }
      }
    }
  }

  /** Returns k for the column of E_k. */
  int k() {
    return name().charAt(1) - '0';
  }

  private static void widen(int[] column, int size, long[] values) {
    for (int row = 0; row < size; row++) {
      values[row] = column[row];
    }
  }
}
