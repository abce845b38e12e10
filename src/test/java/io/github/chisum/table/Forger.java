package io.github.chisum.table;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.GroupFinder;
import io.github.chisum.engine.Groups;
import io.github.chisum.engine.Rows;
import io.github.chisum.stats.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;

/** Rewrites a stored block with other values, in well-formed files. */
public final class Forger {
  private final Table table;
  private final Block block;
  private final Rows rows = new Rows();

  /** Reads the block that holds n, which must fit one batch, and changes the row of n. */
  public Forger(Path folder, long n, java.util.function.ObjIntConsumer<Rows> change)
      throws IOException {
    table = Table.open(folder.toString(), new Configuration());
    block =
        table.inventory().finished().stream()
            .filter(one -> one.range().contains(n))
            .findFirst()
            .orElseThrow();
    try (RowReader reader = table.rows(block)) {
      reader.next(rows);
    }
    change.accept(rows, Arrays.binarySearch(rows.n, 0, rows.size, n));
  }

  public Forger writeRows() throws IOException {
    table.store.write(
        Layout.rows(block.range()),
        out -> {
          RowWriter writer = new RowWriter(out, block.method());
          writer.write(rows);
          writer.finish();
        });
    return this;
  }

  /** Rewrites the block's groups, with a cyclic one for the field of n. */
  public void writeCyclicGroup(long n, int order) throws IOException {
    Groups right = new GroupFinder(block.range().to()).of(rows);
    Groups forged = new Groups();
    for (int row = 0; row < rows.size; row++) {
      int[] factors =
          rows.n[row] == n
              ? new int[] {order}
              : Arrays.stream(right.of(row)).mapToInt(Math::toIntExact).toArray();
      forged.set(row, factors, factors.length);
    }
    table.store.write(
        Layer.GROUPS.file(block.range()),
        out -> {
          GroupWriter writer = new GroupWriter(out);
          writer.write(rows, forged);
          writer.finish();
        });
  }

  /** Makes the digest and the tally fit the changed rows, as a faulty engine would have. */
  public void writeTally() throws IOException {
    Ledger ledger = new Ledger();
    ledger.add(rows);
    Receipt receipt = new Receipt(new Summary(ledger.close(block, 0), ledger.tally()), Seal.NONE);
    table.store.write(Layout.tally(block), out -> out.write(TallyFile.write(receipt)));
  }
}
