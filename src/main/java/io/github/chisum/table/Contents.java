package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.RowRequest;
import java.io.Serializable;

/** What a table holds of each field. It is fixed when the table is made. */
@Internal
public record Contents(Table.Keeps keeps) implements Serializable {
  public boolean hasRows() {
    return keeps == Table.Keeps.ROWS;
  }

  /** Returns the request for the rows that the table has in a block. */
  public RowRequest rowsOf(Block block) {
    return block.wholeRows();
  }

  /** Returns the layer {@code fields} of such a table. */
  public Layer fields() {
    return Layers.FIELDS;
  }

  /** Returns the options of {@code tabulate} that ask for these contents, each after a space. */
  public String flags() {
    return hasRows() ? "" : " --no-rows";
  }

  /** Refuses a run that asks for other contents than these, which the named table has. */
  void requireSame(Contents asked, String table) {
    if (keeps != asked.keeps) {
      throw new BadInputException(
          asked.hasRows()
              ? table + " holds statistics alone; add --no-rows, or choose another folder for rows."
              : table
                  + " holds rows, which --no-rows would leave incomplete; drop --no-rows, or choose"
                  + " another folder.");
    }
  }
}
