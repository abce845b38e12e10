package io.github.chisum.table;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Column;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.table.codec.ColumnBatch;
import io.github.chisum.table.codec.StoredColumn;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A column of the layer {@code fields}, and not a number field. The constants are in the order of
 * the columns.
 */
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

  /** Returns the columns that are known once the given detail is computed. */
  public static List<Field> upTo(Detail computed) {
    return Arrays.stream(values()).filter(field -> field.detail.compareTo(computed) <= 0).toList();
  }

  /**
   * Returns the columns as they are stored. The digest has those that do not depend on the method,
   * apart from d.
   */
  public static List<StoredColumn> stored(List<Field> fields) {
    return fields.stream()
        .map(field -> new StoredColumn(field.column(), field.digestBytes(), false))
        .toList();
  }

  private int digestBytes() {
    return switch (this) {
      case N -> Long.BYTES;
      case H, E0, E1, E2, E3, E4, E5 -> Integer.BYTES;
      case CHI2, CHI3, OMEGA -> 1;
      case D, METHOD, FULL_CHECK -> 0;
    };
  }

  /** Copies these columns of some rows into a batch that has just those columns. */
  public static void copy(List<Field> fields, Rows rows, ColumnBatch batch) {
    batch.size = rows.size;
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).copy(rows, batch.values[i]);
    }
  }

  /**
   * Copies the stored values of these columns into rows, and throws if one of them contradicts n or
   * the block, or is too large for a row.
   */
  public static void load(List<Field> fields, ColumnBatch batch, Rows rows) {
    rows.size = batch.size;
    System.arraycopy(batch.n(), 0, rows.n, 0, rows.size);
    long[] implied = new long[rows.size];
    for (int i = 0; i < fields.size(); i++) {
      fields.get(i).keep(batch.values[i], rows);
      fields.get(i).copy(rows, implied);
      int row = Arrays.mismatch(batch.values[i], 0, rows.size, implied, 0, rows.size);
      if (row >= 0) {
        throw new CheckFailedException(
            "the row with n = "
                + rows.n[row]
                + " has a wrong "
                + fields.get(i).column().name()
                + ".");
      }
    }
  }

  private void keep(long[] values, Rows rows) {
    switch (this) {
      case H -> narrow(values, rows.size, rows.h);
      case E0, E1, E2, E3, E4, E5 -> narrow(values, rows.size, rows.e[k()]);
      case OMEGA -> narrow(values, rows.size, rows.omega);
      case FULL_CHECK -> {
        for (int row = 0; row < rows.size; row++) {
          rows.fullCheck[row] = values[row] != 0;
        }
      }
      default -> {
        // The other columns follow from n and the block.
      }
    }
  }

  private static void narrow(long[] values, int size, int[] column) {
    for (int row = 0; row < size; row++) {
      column[row] = (int) values[row];
    }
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
  private int k() {
    return name().charAt(1) - '0';
  }

  private static void widen(int[] column, int size, long[] values) {
    for (int row = 0; row < size; row++) {
      values[row] = column[row];
    }
  }
}
