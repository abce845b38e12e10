package io.github.chisum.cli;

import io.github.chisum.layers.groups.GroupLayer;
import io.github.chisum.table.ExtraLayer;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that ask for layers. */
final class LayerFlags {
  @Option(
      names = "--groups",
      description = "The class groups, for all of DIR; later runs keep them up.")
  boolean groups;

  List<ExtraLayer> layers() {
    return groups ? List.of(new GroupLayer()) : List.of();
  }
}
