package io.github.chisum.cli.commands;

import io.github.chisum.arithmetic.Bases;
import io.github.chisum.layers.extremes.ExtremesLayer;
import io.github.chisum.layers.groups.GroupLayer;
import io.github.chisum.layers.sums.SumsLayer;
import io.github.chisum.table.Layer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that ask for layers. */
final class LayerFlags {
  @Option(
      names = "--groups",
      description = "The class groups, for all of DIR; later runs keep them up.")
  boolean groups;

  @Option(
      names = "--base",
      paramLabel = "B",
      description =
          "The sums E_k(B), for this range alone. B is from 2 to 120, or a list such as 5,8,10 or"
              + " 2..24.")
  List<String> bases = new ArrayList<>();

  @Option(
      names = "--extremes",
      description = "The greatest and least partial sums of χ, for this range alone; N ≤ 2^40.")
  boolean extremes;

  List<Layer> layers() {
    List<Layer> layers = new ArrayList<>();
    if (groups) {
      layers.add(new GroupLayer());
    }
    if (!bases.isEmpty()) {
      Bases.parse(String.join(",", bases), base -> new SumsLayer(base).base())
          .forEach(base -> layers.add(new SumsLayer(base)));
    }
    if (extremes) {
      layers.add(new ExtremesLayer());
    }
    return layers;
  }
}
