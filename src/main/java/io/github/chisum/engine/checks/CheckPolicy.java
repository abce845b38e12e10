package io.github.chisum.engine.checks;

import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which check the rows of a block get. Blocks up to the limit give their share of the checksums,
 * which are tested when all the shares are there. All other blocks get the group law at once.
 */
public record CheckPolicy(long checksumLimit) implements Serializable {
  /** The group law for every block. */
  public static final CheckPolicy GROUP_LAW = new CheckPolicy(0);

  /**
   * What the checks of one block gave.
   *
   * @param groupLaw whether its rows passed the group law
   * @param share its share of the checksums, with a bound of 0 if none was taken
   */
  public record Result(boolean groupLaw, Checksums share) implements Serializable {
    public static final Result NONE = new Result(false, Checksums.none(0));
  }

  /**
   * Returns the policy with the checksums for some ascending blocks that hold every N from 3 on.
   */
  public static CheckPolicy checksumsFor(List<Block> prefix) {
    return prefix.isEmpty()
        ? GROUP_LAW
        : new CheckPolicy(prefix.get(prefix.size() - 1).range().to());
  }

  public boolean usesChecksums(Block block) {
    return block.range().to() <= checksumLimit;
  }

  /** Returns the share of no rows. */
  public Checksums emptyShare() {
    return Checksums.none(checksumLimit);
  }

  /** Returns the estimated time that the check adds to a block. */
  public double seconds(RowRequest rows) {
    return usesChecksums(rows.block()) ? 0 : rows.lawSeconds();
  }

  public RowChecks start(RowRequest rows) {
    return usesChecksums(rows.block())
        ? new RowChecks(new Checksums.Adder(checksumLimit, rows.detail()), null, rows.detail())
        : new RowChecks(null, new GroupLaw(), rows.detail());
  }

  /** The check of one block, while its rows pass. */
  public static final class RowChecks {
    private final Checksums.@Nullable Adder adder;
    private final @Nullable GroupLaw law;

    private final Detail detail;

    private RowChecks(Checksums.@Nullable Adder adder, @Nullable GroupLaw law, Detail detail) {
      this.detail = detail;
      this.adder = adder;
      this.law = law;
    }

    public void add(Rows rows) {
      if (adder != null) {
        adder.add(rows);
      } else if (law != null) {
        law.check(rows, detail);
      }
    }

    public Result result() {
      return new Result(law != null, adder == null ? Checksums.none(0) : adder.share());
    }
  }
}
