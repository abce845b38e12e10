package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.table.Inventory;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The blocks that a table still lacks. */
@Internal
@Frozen
public record Plan(List<Block> blocks) {
  /** Plans the parts of a range that no block holds. */
  public static Plan of(Table table, Range range, Method method) throws IOException {
    table.requireNoFailure();
    return new Plan(
        soundInventory(table, table.fields())
            .toComplete(List.of(range), missing -> table.contents().blocks(missing, method)));
  }

  /** Returns what a layer holds, and refuses files that no run leaves behind. */
  public static Inventory soundInventory(Table table, Layer layer) throws IOException {
    Inventory inventory = table.inventory(layer);
    if (inventory.isDamaged()) {
      throw damaged(table);
    }
    return inventory;
  }

  static CheckFailedException damaged(Table table) {
    return new CheckFailedException(
        table.name()
            + " holds files that do not belong or that overlap; run "
            + table.repairCommand()
            + " first.");
  }

  /** Adds up an estimate over the blocks. */
  public double total(ToDoubleFunction<Block> estimate) {
    return blocks.stream().mapToDouble(estimate).sum();
  }
}
