package io.github.chisum.table;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.methods.Grid;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.Totals;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a table holds. It is fixed when the table is made.
 *
 * @param hasRows false for a table that keeps only its statistics
 * @param detail {@code TWELFTHS}, or {@code CLASS_NUMBERS} for a table without them
 */
public record Contents(boolean hasRows, Family family, Detail detail) implements Serializable {

  public boolean hasTwelfths() {
    return detail == Detail.TWELFTHS;
  }

  /** Returns the first version of the table's format that knows such contents. */
  int format() {
    return family.isAll() && hasTwelfths() ? 1 : 3;
  }

  /** Returns the request for the rows that the table has in a block. */
  public RowRequest rowsOf(Block block) {
    return new RowRequest(block, family, detail);
  }

  /** Cuts a range into blocks of {@code fields}. */
  public List<Block> blocks(Range range, Method method) {
    return Grid.blocks(range, method, family, detail);
  }

  /**
   * Returns those of some ascending blocks to which the checksums apply. They need every field from
   * N = 3 on.
   */
  public List<Block> summable(List<Block> blocks) {
    return family.isAll() ? Block.prefix(blocks) : List.of();
  }

  /** Returns the layer {@code fields} of such a table. */
  public Layer fields() {
    return Layers.FIELDS.forTable(detail);
  }

  /**
   * Returns the rows of one of a layer's statistics. The model's columns are NULL if the family
   * fixes χ at a prime where the model has it random.
   */
  public List<List<@Nullable Object>> statistics(Layer layer, Totals totals, Statistic statistic) {
    List<List<@Nullable Object>> rows = totals.rowsOf(statistic);
    for (int i = 0;
        i < statistic.columns().size() && !family.fixesOnlyPrimesOf(layer.modelBase());
        i++) {
      if (statistic.columns().get(i).name().startsWith("model_")) {
        for (List<@Nullable Object> row : rows) {
          row.set(i, null);
        }
      }
    }
    return rows;
  }

  /**
   * Returns the options that keep a view, a statistics table or a column out of the table, if any
   * do.
   */
  public Optional<String> flagsThatRemove(String name) {
    return Layers.all().stream()
        .flatMap(layer -> Optional.ofNullable(layer.leftOutOf(this).get(name)).stream())
        .findFirst();
  }

  /** Returns the options of {@code tabulate} that ask for these contents, each after a space. */
  public String flags() {
    return family.flags()
        + (hasTwelfths() ? "" : " --no-twelfths")
        + (hasRows() ? "" : " --no-rows");
  }

  /** Says which fields and columns it has, unless it has them all. */
  public Optional<String> restriction() {
    return format() == 1
        ? Optional.empty()
        : Optional.of(
            (family.isAll() ? "" : "only ")
                + family
                + (hasTwelfths() ? "" : ", without the twelfths"));
  }

  /** Describes it by the options of {@code tabulate} that it was made with. */
  public String origin() {
    return flags().isEmpty()
        ? "with none of --primes, --mod, --no-twelfths and --no-rows"
        : "with" + flags();
  }

  /** Refuses a run that asks for other contents than these, which the named table has. */
  void requireSame(Contents asked, String table) {
    if (!family.equals(asked.family) || detail != asked.detail) {
      throw new BadInputException(
          table
              + " holds "
              + restriction().orElse("all fields with their twelfths")
              + ", and that cannot change. To add to it, give "
              + (flags().isEmpty() ? "none of --primes, --mod and --no-twelfths" : "just" + flags())
              + "; or choose another folder.");
    } else if (hasRows != asked.hasRows) {
      throw new BadInputException(
          asked.hasRows()
              ? table + " holds statistics alone; add --no-rows, or choose another folder for rows."
              : table
                  + " holds rows, which --no-rows would leave incomplete; drop --no-rows, or choose"
                  + " another folder.");
    }
  }
}
