package io.github.chisum.engine.checks;

import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Gives a stored block's rows the check of a policy, and tests the share of the checksums in its
 * record, which a later run may rely on.
 */
public final class ShareCheck {
  private final Checksums recorded;
  private final CheckPolicy policy;
  private final CheckPolicy.RowChecks checks;

  /** Adds up the share for the recorded bound, if that is not the policy's bound. */
  private final Checksums.@Nullable Adder other;

  public ShareCheck(RowRequest rows, Checksums recorded, CheckPolicy policy) {
    this.policy = policy;
    this.recorded = recorded;
    checks = policy.start(rows);
    if (recorded.to() != 0
        && (recorded.to() < rows.range().to() || recorded.to() > Checksums.RUN_LIMIT)) {
      throw wrong();
    }
    other =
        recorded.to() == 0 || recorded.to() == policy.checksumLimit()
            ? null
            : new Checksums.Adder(recorded.to(), rows.detail());
  }

  public void add(Rows rows) {
    checks.add(rows);
    if (other != null) {
      other.add(rows);
    }
  }

  /** Returns the block's share for the policy's bound. */
  public Checksums finish() {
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
