package io.github.chisum.requests;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.table.FailedCheck;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Provenance;
import io.github.chisum.table.Readiness;
import io.github.chisum.table.Table;
import io.github.chisum.table.TableStatus;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether a table is finished. No row is read.
 *
 * @param range the N that it must hold, if any
 * @param layers the layers that it must have
 */
public record StatusRequest(@Nullable Range range, List<Layer> layers) {
  /** Looks at a table. */
  public Status run(Table table) throws IOException {
    // This may take seconds, so the rest is looked at afterwards.
    boolean running = Lease.isHeld(table);
    TableStatus state = TableStatus.of(table);
    Map<Layer, List<Range>> covered = new LinkedHashMap<>(Map.of(table.fields(), state.covered()));
    for (Layer layer : table.extraLayers()) {
      covered.put(layer, table.inventory(layer).covered());
    }
    List<String> missing = new ArrayList<>();
    if (range != null) {
      range.minus(state.covered()).forEach(part -> missing.add(part.toString()));
    }
    for (Layer layer : layers) {
      List<Range> held = covered.getOrDefault(layer, List.of());
      if (held.isEmpty()) {
        missing.add(layer.name());
      } else if (range != null && layer.placement() == Placement.OWN_BLOCKS) {
        range.minus(held).forEach(part -> missing.add(layer.name() + " for " + part));
      }
    }
    return new Status(
        table.name(),
        table.contents(),
        state,
        missing,
        covered,
        table.checkHistory(),
        Provenance.of(table),
        table.failures().stream().map(FailedCheck::finding).toList(),
        running,
        new Readiness(table).shareStored());
  }
}
