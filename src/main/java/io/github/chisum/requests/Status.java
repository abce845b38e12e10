package io.github.chisum.requests;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.table.CheckHistory;
import io.github.chisum.table.Contents;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Placement;
import io.github.chisum.table.Provenance;
import io.github.chisum.table.TableStatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link StatusRequest}.
 *
 * @param missing what was asked for and is not there
 * @param covered the ranges of each layer, with {@code fields} first
 * @param failures the failed checks that are on record
 * @param running whether a run is writing to the table now
 * @param stored the share that is there, of the N that runs were asked for
 */
public record Status(
    String table,
    Contents contents,
    TableStatus state,
    List<String> missing,
    Map<Layer, List<Range>> covered,
    CheckHistory checks,
    Provenance provenance,
    List<String> failures,
    boolean running,
    double stored) {
  public boolean isFinished() {
    return state.warnings().isEmpty() && missing.isEmpty();
  }

  /**
   * Returns it as maps and lists. The manual describes the keys, and users' programs rely on them.
   */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> family = new LinkedHashMap<>();
    family.put("primes", contents.family().primes());
    family.put("mod", contents.family().classes().orElse(null));
    family.put("description", contents.family().toString());
    Map<String, Object> layers = new LinkedHashMap<>();
    covered.forEach((layer, ranges) -> layers.put(layer.name(), describe(layer, ranges)));
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("table", table);
    map.put("finished", isFinished());
    map.put("failed", state.failed());
    map.put("running", running);
    map.put("stored", stored);
    map.put("family", family);
    map.put("twelfths", contents.hasTwelfths());
    map.put("rows", contents.hasRows());
    map.put("layers", layers);
    map.put("missing", missing);
    map.put("warnings", state.warnings());
    map.put("notes", state.notes());
    map.put("failures", failures);
    return map;
  }

  /**
   * Only the fields can be stored before they are checked. The task that makes any other layer
   * checks it first.
   */
  private Map<String, Object> describe(Layer layer, List<Range> ranges) {
    Map<String, Object> passed = new LinkedHashMap<>();
    if (layer.placement() == Placement.BASE) {
      for (CheckHistory.By by : CheckHistory.By.values()) {
        passed.put(
            by.name().toLowerCase(Locale.ROOT), pairs(Ranges.intersection(checks.by(by), ranges)));
      }
    } else {
      passed.put("own", pairs(ranges));
    }
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("ranges", pairs(ranges));
    map.put("checks", passed);
    map.put("versions", List.copyOf(provenance.byLayer().getOrDefault(layer.name(), Set.of())));
    return map;
  }

  private static List<List<Long>> pairs(List<Range> ranges) {
    return ranges.stream().map(range -> List.of(range.from(), range.to())).toList();
  }
}
