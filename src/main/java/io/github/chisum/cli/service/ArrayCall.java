package io.github.chisum.cli.service;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.functions.Definition;
import io.github.chisum.functions.PathFunctions;
import io.github.chisum.functions.ValueType;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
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
    if (isOnePath()) {
      long[] xs =
          IntStream.range(0, count).mapToLong(row -> (Long) columns.get(1).apply(row)).toArray();
      numbers
          .asLongBuffer()
          .put(
              PathFunctions.partialSums((Long) columns.get(0).apply(0), xs, progress.onAllCores()));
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

  /** Tells whether all rows ask for partial sums of one character, which share their work. */
  private boolean isOnePath() {
    return function.equals(PathFunctions.PARTIAL_SUM)
        && count > 0
        && columns.get(0).apply(0) instanceof Long d
        && IntStream.range(0, count)
            .allMatch(
                row ->
                    d.equals(columns.get(0).apply(row))
                        && columns.get(1).apply(row) instanceof Long x
                        && x >= 0);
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
    AtomicInteger next = new AtomicInteger();
    // Rows may take nanoseconds or minutes, so each core takes a small share of them at a time.
    int step = Math.max(1, Math.min(function.searches() ? 64 : 1024, count / cores / 16));
    Progress part = (count < cores ? progress.onAllCores() : progress).part(1.0 / count);
    IntStream.range(0, Math.min(count, cores))
        .parallel()
        .forEach(
            core -> {
              Object[] row = new Object[columns.size()];
              List<Object> arguments = Arrays.asList(row);
              try {
                for (int from = next.getAndAdd(step); from < count; from = next.getAndAdd(step)) {
                  for (int i = from; i < Math.min(count, from + step); i++) {
                    for (int j = 0; j < row.length; j++) {
                      row[j] = columns.get(j).apply(i);
                    }
                    results.accept(function.call(arguments, part), i);
                  }
                }
              } finally {
                // After a failure, the other cores stop too.
                next.set(count);
              }
            });
  }
}
