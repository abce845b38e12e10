package io.github.chisum.engine.methods;

import io.github.chisum.Progress;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.sieve.Progression;
import java.util.function.Function;

/** The sieve with a counter of forms that a test chooses. */
public final class Sieves {
  private Sieves() {}

  public static Engine with(RowRequest request, Function<Progression, int[]> counter) {
    return new FromClassNumbers(
        request.detail(),
        companions -> new CountedForms(request, companions, counter, Progress.NONE));
  }
}
