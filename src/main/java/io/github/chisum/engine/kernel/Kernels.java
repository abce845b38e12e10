package io.github.chisum.engine.kernel;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.forms.lanes.FormLoops;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/**
 * Chooses the kernel. The system property {@code chisum.kernel} may say {@code scalar}, {@code
 * vector} (the default), or the name of a class that implements {@link Kernel}.
 */
public final class Kernels {
  private static final String PROPERTY = "chisum.kernel";
  private static final String VECTOR = "io.github.chisum.engine.vector.";

  private Kernels() {}

  /** Returns a new kernel, for one thread. */
  public static Kernel create() {
    String choice = System.getProperty(PROPERTY, "vector");
    if (choice.equals("scalar")) {
      return scalar("-D" + PROPERTY + "=scalar asks for it");
    }
    if (!choice.equals("vector")) {
      return load(choice, Kernel.class);
    }
    return whyNoVectors()
        .map(Kernels::scalar)
        .orElseGet(() -> load(VECTOR + "VectorKernel", Kernel.class));
  }

  public static FormLoops forms() {
    return loops(FormLoops.class, "VectorForms", FormLoops::new);
  }

  /**
   * Returns the vector version of some loops, or their scalar version. The property
   * chisum.loops.NAME may name another class for the type NAME.
   */
  public static <T> T loops(Class<T> type, String vectorClass, Supplier<T> scalar) {
    String chosen = System.getProperty("chisum.loops." + type.getSimpleName());
    if (chosen != null) {
      return load(chosen, type);
    }
    return whyNoVectors().isEmpty() && !"scalar".equals(System.getProperty(PROPERTY))
        ? load(VECTOR + vectorClass, type)
        : scalar.get();
  }

  private static Optional<String> whyNoVectors() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of("Java was started without --add-modules=jdk.incubator.vector");
    }
    int bits = load(VECTOR + "VectorWidth", IntSupplier.class).getAsInt();
    return bits < 128
        ? Optional.of("this machine's vectors have only " + bits + " bits")
        : Optional.empty();
  }

  private static Kernel scalar(String reason) {
    return new ScalarKernel() {
      @Override
      public String name() {
        return super.name() + " (" + reason + ")";
      }
    };
  }

  private static <T> T load(String className, Class<T> type) {
    try {
      return Class.forName(className).asSubclass(type).getConstructor().newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new BadInputException(
          "There is no kernel '" + className + "': set " + PROPERTY + " to vector or scalar.");
    }
  }
}
