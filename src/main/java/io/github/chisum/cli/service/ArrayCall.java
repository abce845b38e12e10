package io.github.chisum.cli.service;

import io.github.chisum.Meter;
import io.github.chisum.Parts;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.functions.Definition;
import io.github.chisum.functions.ValueType;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A function on arrays, with all cores. The request has the name of the function and the number of
 * rows, and then three parts for each argument: its layout, its values, and their ends.
 *
 * <pre>
 * one      the text of one value, which all rows have
 * text     a line for each row
 * numbers  64-bit integers, as they lie in memory
 * lists    the same for the numbers of all rows, with the place at which each row ends
 * </pre>
 *
 * <p>The result has a byte for each row that is 1 for NULL, and then values and ends in the same
 * way. A real number goes as its bits. Results of any size, such as forms, go as one list in JSON.
 */
final class ArrayCall {
  private final Definition function;
  private final int count;
  private final List<IntFunction<Object>> columns = new ArrayList<>();

  ArrayCall(Definition function, Packet request) {
    this.function = function;
    count = Integer.parseInt(request.text(2));
    for (int part = 3; part < request.parts().size(); part += 3) {
      columns.add(column(request, part));
    }
  }

  private static IntFunction<Object> column(Packet request, int part) {
    String layout = request.text(part);
    if (layout.equals("one")) {
      Object value = Values.of(request.text(part + 1));
      return row -> value;
    } else if (layout.equals("text")) {
      String[] lines = request.text(part + 1).split("\n", -1);
      return row -> Values.of(lines[row]);
    }
    long[] values = longs(request.parts().get(part + 1));
    long[] ends = longs(request.parts().get(part + 2));
    return layout.equals("numbers")
        ? row -> values[row]
        : row -> Arrays.copyOfRange(values, row == 0 ? 0 : (int) ends[row - 1], (int) ends[row]);
  }

  private static long[] longs(byte[] bytes) {
    long[] values = new long[bytes.length / Long.BYTES];
    Packet.buffer(bytes).asLongBuffer().get(values);
    return values;
  }

  /**
   * Before any work, refuses a discriminant past the limit, and returns the estimated time of the
   * long searches.
   */
  double foresee() {
    double seconds = 0;
    for (int row = 0; row < count && function.searches(); row++) {
      if (columns.get(0).apply(row) instanceof BigInteger d) {
        Large.requireOrder(d);
        seconds += SingleOrder.seconds(-d.doubleValue());
      }
    }
    return seconds;
  }

  List<byte[]> run(Progress progress) {
    byte[] nulls = new byte[count];
    if (function.result().hasLargeNumbers()) {
      @Nullable Object[] values = new Object[count];
      compute(progress, (value, row) -> values[row] = value);
      return Packet.json(Arrays.asList(values));
    } else if (function.result() == ValueType.BIGINTS || function.result() == ValueType.ARRAY) {
      long[][] lists = new long[count][];
      compute(
          progress,
          (value, row) -> {
            nulls[row] = (byte) (value == null ? 1 : 0);
            lists[row] = value == null ? new long[0] : (long[]) value;
          });
      return listParts(nulls, lists);
    }
    byte[] bytes = new byte[nulls.length * Long.BYTES];
    ByteBuffer numbers = Packet.buffer(bytes);
    long[] shared = shared(progress);
    if (shared != null) {
      numbers.asLongBuffer().put(shared);
      return List.of(nulls, bytes);
    }
    compute(
        progress,
        (value, row) -> {
          if (value == null) {
            nulls[row] = 1;
          } else {
            numbers.putLong(
                row * Long.BYTES,
                value instanceof Double real
                    ? Double.doubleToRawLongBits(real)
                    : value instanceof Boolean flag
                        ? (flag ? 1 : 0)
                        : ((Number) value).longValue());
          }
        });
    return List.of(nulls, bytes);
  }

  /** Returns the values of all rows if they can share their work, and otherwise null. */
  private long @Nullable [] shared(Progress progress) {
    Definition.SharedBody body = function.shared();
    if (body == null || count == 0 || !(columns.get(0).apply(0) instanceof Long first)) {
      return null;
    }
    long[] seconds = new long[count];
    for (int row = 0; row < count; row++) {
      if (!(first.equals(columns.get(0).apply(row))
          && columns.get(1).apply(row) instanceof Long second)) {
        return null;
      }
      seconds[row] = second;
    }
    try {
      return body.of(first, seconds, progress.onAllCores());
    } catch (BadInputException e) {
      // Row by row, the bad one is named, or is NULL.
      return null;
    }
  }

  private static List<byte[]> listParts(byte[] nulls, long[][] lists) {
    long length = Long.BYTES * Arrays.stream(lists).mapToLong(list -> list.length).sum();
    if (length > Integer.MAX_VALUE - Long.BYTES) {
      throw new BadInputException("The result has more than 2^28 numbers; ask for it in parts.");
    }
    byte[] values = new byte[(int) length];
    LongBuffer all = Packet.buffer(values).asLongBuffer();
    byte[] ends = new byte[lists.length * Long.BYTES];
    ByteBuffer end = Packet.buffer(ends);
    for (long[] list : lists) {
      end.putLong(all.put(list).position());
    }
    return List.of(nulls, values, ends);
  }

  private void compute(Progress progress, ObjIntConsumer<@Nullable Object> results) {
    int cores = Runtime.getRuntime().availableProcessors();
    // Rows may take nanoseconds or minutes, so each core takes a small share of them at a time.
    int step = Math.max(1, Math.min(function.searches() ? 64 : 1024, count / cores / 16));
    Parts.run(
        (count + step - 1) / step,
        Progress.NONE.onAllCores(),
        part -> {
          int from = part * step;
          int rows = Math.min(step, count - from);
          Meter meter = new Meter(progress.part((double) rows / count));
          Progress ofRow = (count < cores ? meter.onAllCores() : meter).part(1.0 / rows);
          Object[] row = new Object[columns.size()];
          List<Object> arguments = Arrays.asList(row);
          for (int i = from; i < from + rows; i++) {
            for (int j = 0; j < row.length; j++) {
              row[j] = columns.get(j).apply(i);
            }
            results.accept(function.call(arguments, ofRow), i);
          }
          // A quick function tells nothing of its progress.
          meter.advance(1);
        });
  }
}
