package io.github.chisum.table;

import io.github.chisum.Column;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The registry of layers. Java's service loader finds them, so that the shared code names none. */
public final class Layers {
  /**
   * Every table has this layer, so it is loaded even from a jar that has lost its list of services.
   */
  public static final Layer FIELDS = load("io.github.chisum.layers.fields.FieldsLayer");

  private Layers() {}

  /** Loaded when first needed, since it searches the class path. */
  private static final class Registered {
    static final List<Layer> ALL =
        ServiceLoader.load(Layer.Provider.class, Layers.class.getClassLoader()).stream()
            .flatMap(provider -> provider.get().layers().stream())
            .toList();
  }

  /** Returns every layer that a table can have beside its fields. */
  public static List<Layer> extras() {
    return Registered.ALL;
  }

  /** Returns every layer, with {@code fields} first. */
  public static List<Layer> all() {
    return Stream.concat(Stream.of(FIELDS), extras().stream()).toList();
  }

  /** Returns the first layer beside the fields that stores a column. */
  public static Optional<Layer> storing(Column column) {
    return extras().stream()
        .filter(
            layer -> layer.columns().stream().anyMatch(stored -> stored.column().equals(column)))
        .findFirst();
  }

  /** Tells whether a view has rows for single discriminants. */
  public static boolean isViewOfRows(String view) {
    return all().stream().anyMatch(layer -> layer.hasView(view));
  }

  public static Optional<Layer> named(String name) {
    return extras().stream().filter(layer -> layer.name().equals(name)).findFirst();
  }

  /** Returns the layers that are in either collection, in the registry's order. */
  public static List<Layer> union(Collection<Layer> first, Collection<Layer> second) {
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

  private static Layer load(String className) {
    try {
      return Class.forName(className).asSubclass(Layer.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(className + " is missing from the jar", e);
    }
  }
}
