package io.github.chisum.spark;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.layers.extremes.ExtremesLayer;
import io.github.chisum.layers.groups.GroupLayer;
import io.github.chisum.layers.sums.SumsLayer;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.tabulate.RunPlan;
import io.github.chisum.spark.tabulate.Tabulation;
import io.github.chisum.table.BlockWork;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.Tables;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Makes a table with as many files as a large one, by giving each block few N. */
public final class SmallBlocks {
  private SmallBlocks() {}

  /** The table starts at N = 3, and has the groups, the extremes and the sums in base 10. */
  public static void write(Path folder, int blocks, int width) throws IOException {
    List<Range> ranges =
        LongStream.range(0, blocks)
            .mapToObj(i -> new Range(Math.max(3, i * width), (i + 1) * width - 1))
            .toList();
    List<Layer> own = List.of(new SumsLayer(10), new ExtremesLayer());
    Map<Layer, List<Range>> asked = new HashMap<>(Map.of(new GroupLayer(), ranges));
    own.forEach(layer -> asked.put(layer, List.of()));
    try (Cluster cluster = new Cluster(Map.of())) {
      Table table = Table.toWrite(folder.toString(), cluster.hadoop(), Tables.WHOLE);
      try (Lease lease = new Lease(table)) {
        RunPlan run =
            RunPlan.of(
                cluster,
                table,
                ranges.stream().map(range -> new Block(range, Method.SIEVE)).toList(),
                asked);
        List<BlockWork> second = new ArrayList<>();
        for (Layer layer : own) {

          ranges.stream()
              .flatMap(range -> layer.blocks(range, Family.ALL).stream())
              .forEach(block -> second.add(BlockWork.of(table.contents(), block, List.of(layer))));
        }
        Tabulation.run(
            cluster,
            table,
            lease,
            new RunPlan(
                run.newFields(),
                run.layers(),
                run.first(),
                second,
                run.policy(),
                run.reread(),
                run.cores()),
            Progress.NONE);
      }
    }
  }
}
