package io.github.chisum;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows of which some may be long in coming. A reader can ask first, and use those that it has
 * meanwhile.
 */
public interface SlowRows extends Iterator<List<@Nullable Object>> {
  /** Waits at most the given time, and tells whether {@link #hasNext} would now return at once. */
  boolean isReadyWithin(long nanos);
}
