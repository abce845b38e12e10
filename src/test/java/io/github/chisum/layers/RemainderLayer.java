package io.github.chisum.layers;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.BlockRecord;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Layer;
import io.github.chisum.table.LayerPass;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Placement;
import io.github.chisum.table.View;
import io.github.chisum.table.codec.StoredColumn;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** A layer that exists only in the tests: h mod m, in blocks of its own that are 100 wide. */
public record RemainderLayer(int modulus) implements Layer {
  private static final Statistic ZEROS =
      new Statistic("remainder_zeros", "modulus INT, fields BIGINT");

  /** Its line in the registry is among the tests' resources. */
  public static final class Provider implements Layer.Provider {
    @Override
    public List<Layer> layers() {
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
  public List<StoredColumn> columns() {
    return List.of(StoredColumn.number("n"), StoredColumn.number("remainder"));
  }

  @Override
  public List<Statistic> statistics() {
    return List.of(ZEROS);
  }

  @Override
  public String statisticsFile(Statistic statistic) {
    return Layout.folder(statistic) + "/" + name() + ".parquet";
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
  public Placement placement() {
    return Placement.OWN_BLOCKS;
  }

  @Override
  public List<Block> blocks(Range range, Family family) {
    return LongStream.rangeClosed(range.from() / 100, range.to() / 100)
        .mapToObj(
            i ->
                new Block(
                    new Range(Math.max(range.from(), 100 * i), Math.min(range.to(), 100 * i + 99)),
                    Method.DIRECT))
        .toList();
  }

  @Override
  public Cost cost(RowRequest rows) {
    return new Cost(3600, 0, 0);
  }

  @Override
  public Map<String, String> leftOutOf(Contents contents) {
    return contents.hasTwelfths() ? Map.of() : Map.of("remainder_signs", "--no-twelfths");
  }

  @Override
  public List<View> views() {
    String joined = " FROM {rows} AS own JOIN {fields} AS fields USING (n)";
    return List.of(
        new View(
            "remainder_signs",
            "n BIGINT, remainder BIGINT, sign DOUBLE",
            "SELECT n, remainder, sign(e0) AS sign" + joined),
        new View(
            "remainders",
            "d BIGINT, n BIGINT, modulus INT, remainder BIGINT",
            "SELECT d, n, " + modulus + " AS modulus, remainder" + joined));
  }

  @Override
  public LayerPass writer(LayerPass.Context context) {
    Zeros zeros = new Zeros(modulus, new long[1]);
    return LayerPass.of(
        zeros,
        (fields, batch) -> {
          long[] remainders = remainders(fields);
          zeros.count[0] += Arrays.stream(remainders).filter(one -> one == 0).count();
          System.arraycopy(remainders, 0, batch.afterN()[0], 0, fields.size);
        });
  }

  private long[] remainders(Rows fields) {
    return Arrays.stream(fields.h, 0, fields.size).mapToLong(h -> h % modulus).toArray();
  }

  @Override
  public LayerPass verifier(LayerPass.Context context, BlockRecord recorded) {
    Zeros zeros = new Zeros(modulus, new long[1]);
    return LayerPass.of(
        zeros,
        (fields, batch) -> {
          long[] remainders = remainders(fields);
          if (!Arrays.equals(batch.afterN()[0], 0, fields.size, remainders, 0, fields.size)) {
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
    public List<List<Object>> rowsOf(Statistic statistic) {
      return List.of(List.of(modulus, count[0]));
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeLong(count[0]);
    }
  }
}
