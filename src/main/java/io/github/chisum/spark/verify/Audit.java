package io.github.chisum.spark.verify;

import io.github.chisum.engine.checks.CheckPolicy;
import io.github.chisum.engine.checks.Checksums;
import io.github.chisum.stats.Totals;
import io.github.chisum.table.Layer;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The outcome of checking some stored blocks, each on its own.
 *
 * @param totals of each layer of the sound blocks, from their rows if the table keeps rows
 * @param share of the checksums, from the blocks to which the policy gives them
 * @param samples how many rows were computed again
 */
public record Audit(List<Fault> faults, Map<Layer, Totals> totals, Checksums share, long samples)
    implements Serializable {
  static Audit empty(CheckPolicy policy) {
    return new Audit(List.of(), Map.of(), policy.emptyShare(), 0);
  }

  public Totals totalsOf(Layer layer) {
    return totals.getOrDefault(layer, layer.emptyTotals());
  }

  public Audit plus(Audit other) {
    Map<Layer, Totals> both = new HashMap<>(totals);
    other.totals.forEach((layer, more) -> both.merge(layer, more, Totals::plus));
    List<Fault> all =
        Stream.concat(faults.stream(), other.faults.stream())
            .sorted(Comparator.comparing(fault -> fault.recompute().get(0)))
            .toList();
    return new Audit(all, both, share.plus(other.share), samples + other.samples);
  }
}
