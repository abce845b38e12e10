package io.github.chisum.spark;

import io.github.chisum.engine.Block;
import io.github.chisum.engine.CheckFailedException;
import io.github.chisum.engine.CheckPolicy;
import io.github.chisum.engine.Checksums;
import io.github.chisum.engine.Rows;
import io.github.chisum.table.BlockRecord;
import org.jspecify.annotations.Nullable;

/**
 * Gives a stored block's rows the check of a policy, and tests the share of the checksums in its
 * record, which a later run may rely on.
 */
final class ShareCheck {
  private final Checksums recorded;
  private final CheckPolicy policy;
  private final CheckPolicy.RowChecks checks;

  /** The share for the recorded bound, if the policy does not take just that. */
  private final Checksums.@Nullable Adder other;

  ShareCheck(BlockRecord record, CheckPolicy policy) {
    this.policy = policy;
    Block block = record.coverage().block();
    recorded = record.checks().share();
    checks = policy.start(block);
    if (recorded.to() != 0
        && (recorded.to() < block.range().to() || recorded.to() > Checksums.RUN_LIMIT)) {
      throw wrong();
    }
    other =
        recorded.to() == 0 || recorded.to() == policy.checksumLimit()
            ? null
            : new Checksums.Adder(recorded.to());
  }

  void add(Rows rows) {
    checks.add(rows);
    if (other != null) {
      other.add(rows);
    }
  }

  /** Returns the block's share for the policy's bound. */
  Checksums finish() {
    Checksums share = checks.result().share();
    if (recorded.to() != 0 && !recorded.equals(other == null ? share : other.share())) {
      throw wrong();
    }
    return policy.emptyShare().plus(share);
  }

  private static CheckFailedException wrong() {
    return new CheckFailedException(
        "its tally has a share of the checksums that is not that of its rows.");
  }
}
