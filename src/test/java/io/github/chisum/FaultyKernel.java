package io.github.chisum;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.engine.kernel.ScalarKernel;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/** A kernel that errs once, as a failing core might, by amounts that genus theory lets pass. */
public final class FaultyKernel extends ScalarKernel {
  /** Where the sieve goes wrong. */
  public enum Site {
    PATTERN,
    ADD,
    COUNT,
    CARRY
  }

  /** The first progression that a sieve counts is of h, and the second is of companions. */
  public record Fault(Site site, boolean companion, int entries) implements AutoCloseable {
    /** Has the next sieve make this error. */
    public Fault plant() {
      System.setProperty("chisum.kernel", FaultyKernel.class.getName());
      PLANTED.set(this);
      return this;
    }

    @Override
    public void close() {
      System.clearProperty("chisum.kernel");
      assertThat(PLANTED.getAndSet(null)).as("a fault that never struck").isNull();
    }
  }

  private static final AtomicReference<Fault> PLANTED = new AtomicReference<>();

  /** Far enough into a progression to be past the smallest fields. */
  private static final int FIRST = 1007;

  private final Set<byte[]> pools = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Returns how many entries to spoil now. */
  private int strike(Site site) {
    Fault fault = PLANTED.get();
    boolean due = fault != null && fault.site == site && pools.size() == (fault.companion ? 2 : 1);
    return due && PLANTED.compareAndSet(fault, null) ? fault.entries : 0;
  }

  @Override
  public void addPatterns(byte[] sums, byte[] pool, int[] starts, int first) {
    pools.add(pool);
    for (int i = strike(Site.PATTERN); i > 0; i--) {
      pool[starts[first] + FIRST + i] += 64;
    }
    super.addPatterns(sums, pool, starts, first);
    for (int i = strike(Site.ADD); i > 0; i--) {
      sums[FIRST + i] ^= (byte) 128;
    }
  }

  @Override
  public void widen(byte[] sums, short[] counts, int from) {
    super.widen(sums, counts, from);
    for (int i = strike(Site.COUNT); i > 0; i--) {
      counts[from + FIRST + i] += 256;
    }
    for (int i = strike(Site.CARRY); i > 0; i--) {
      counts[from + FIRST + i] ^= (short) 0x8000;
    }
  }
}
