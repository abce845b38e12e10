package io.github.chisum.table;

import io.github.chisum.Internal;
import io.github.chisum.stats.Column;
import io.github.chisum.stats.Coverage;
import io.github.chisum.stats.Statistic;
import io.github.chisum.stats.StatsSchema;
import io.github.chisum.stats.Summary;
import io.github.chisum.stats.Tally;
import io.github.chisum.stats.Totals;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** The registry of layers. Java's service loader finds them, so that the shared code names none. */
@Internal
public final class Layers {
  public static final Layer FIELDS = new Fields();

  private Layers() {}

  /** Loaded when first needed, since it searches the class path. */
  private static final class Registered {
    static final List<ExtraLayer> ALL =
        ServiceLoader.load(ExtraLayer.Provider.class, Layers.class.getClassLoader()).stream()
            .flatMap(provider -> provider.get().layers().stream())
            .toList();
  }

  /** Returns every layer that a table can have beside its fields. */
  public static List<ExtraLayer> extras() {
    return Registered.ALL;
  }

  public static Optional<ExtraLayer> named(String name) {
    return extras().stream().filter(layer -> layer.name().equals(name)).findFirst();
  }

  /** Returns the layers that are in either collection, in the registry's order. */
  public static List<ExtraLayer> union(
      Collection<ExtraLayer> first, Collection<ExtraLayer> second) {
    if (!extras().containsAll(second)) {
      throw new IllegalStateException(
          "One of "
              + second
              + " is not registered; was the jar repackaged without META-INF/services?");
    }
    return extras().stream()
        .filter(layer -> first.contains(layer) || second.contains(layer))
        .toList();
  }

  private record Fields() implements Layer {
    @Override
    public String name() {
      return Layout.FIELDS;
    }

    @Override
    public List<Column> columns() {
      return Field.columns();
    }

    @Override
    public List<StatsSchema> statistics() {
      return Arrays.stream(Statistic.values()).map(Statistic::schema).toList();
    }

    @Override
    public Totals emptyTotals() {
      return new Summary();
    }

    @Override
    public Totals readTotals(Coverage block, DataInput in) throws IOException {
      return new Summary(block, Tally.read(in));
    }

    @Override
    public boolean sharesBlocks() {
      return true;
    }

    @Override
    public String prefix() {
      return "";
    }
  }
}
