package io.github.chisum.layers;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.Method;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Column;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.ExtraLayer;
import io.github.chisum.table.LayerWriter;
import io.github.chisum.table.Layout;
import io.github.chisum.table.NumberRows;
import io.github.chisum.table.Table;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FSDataOutputStream;

/** A layer that exists only in the tests: h mod m, in blocks of its own that are 100 wide. */
public record RemainderLayer(int modulus) implements ExtraLayer {
  private static final StatsSchema ZEROS =
      new StatsSchema("remainder_zeros", "modulus INT, fields BIGINT");

  /** Its line in the registry is among the tests' resources. */
  public static final class Provider implements ExtraLayer.Provider {
    @Override
    public List<ExtraLayer> layers() {
      return List.of(new RemainderLayer(3), new RemainderLayer(5));
    }
  }

  @Override
  public String name() {
    return "remainders_" + modulus;
  }

  @Override
  public Description description() {
    return new Description("remainders", "--remainders", "Every remainder is that of its h.");
  }

  @Override
  public List<Column> columns() {
    return Column.parse("n BIGINT, remainder BIGINT");
  }

  @Override
  public List<StatsSchema> statistics() {
    return List.of(ZEROS);
  }

  @Override
  public String statisticsFile(StatsSchema schema) {
    return Layout.folder(schema) + "/" + name() + ".parquet";
  }

  @Override
  public Totals emptyTotals() {
    return new Zeros(modulus, new long[1]);
  }

  @Override
  public Totals readTotals(Coverage block, DataInput in) throws IOException {
    return new Zeros(modulus, new long[] {in.readLong()});
  }

  @Override
  public boolean sharesBlocks() {
    return false;
  }

  @Override
  public List<Block> blocks(Range range) {
    return LongStream.rangeClosed(range.from() / 100, range.to() / 100)
        .mapToObj(
            i ->
                new Block(
                    new Range(Math.max(range.from(), 100 * i), Math.min(range.to(), 100 * i + 99)),
                    Method.DIRECT))
        .toList();
  }

  @Override
  public Cost cost(Block block) {
    return new Cost(3600, 0, 0);
  }

  @Override
  public Map<String, String> views() {
    return Map.of(
        "remainders",
        "SELECT d, n, " + modulus + " AS modulus, remainder FROM stored JOIN fields USING (n)");
  }

  @Override
  public LayerWriter writer(Block block, FSDataOutputStream out, Runnable cancelCheck)
      throws IOException {
    NumberRows.Writer file = new NumberRows.Writer(columns(), out);
    Zeros zeros = new Zeros(modulus, new long[1]);
    return new LayerWriter() {
      @Override
      public void add(Rows fields) throws IOException {
        long[] remainders = remainders(fields);
        zeros.count[0] += Arrays.stream(remainders).filter(one -> one == 0).count();
        file.add(fields, new long[][] {remainders});
      }

      @Override
      public BlockRecord finish() throws IOException {
        return new BlockRecord(file.finish(block), zeros);
      }
    };
  }

  private long[] remainders(Rows fields) {
    return Arrays.stream(fields.h, 0, fields.size).mapToLong(h -> h % modulus).toArray();
  }

  @Override
  public Verifier verifier(Table table, Block block, Runnable cancelCheck) throws IOException {
    Zeros zeros = new Zeros(modulus, new long[1]);
    return NumberRows.verifier(
        table,
        this,
        block,
        zeros,
        (fields, values) -> {
          long[] remainders = remainders(fields);
          if (!Arrays.equals(values[0], 0, fields.size, remainders, 0, fields.size)) {
            throw new CheckFailedException("a remainder is wrong.");
          }
          zeros.count[0] += Arrays.stream(remainders).filter(one -> one == 0).count();
        });
  }

  private record Zeros(int modulus, long[] count) implements Totals {
    @Override
    public Totals plus(Totals other) {
      count[0] += ((Zeros) other).count[0];
      return this;
    }

    @Override
    public List<List<Object>> rowsOf(StatsSchema schema) {
      return List.of(List.of(modulus, count[0]));
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeLong(count[0]);
    }
  }
}
