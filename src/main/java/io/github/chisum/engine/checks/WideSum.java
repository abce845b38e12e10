package io.github.chisum.engine.checks;

import java.math.BigInteger;

/** An exact sum of products of longs, in 128 bits. The checksums stay below 2^100. */
public final class WideSum {
  private long low;
  private long high;

  public void add(long a, long b) {
    long product = a * b;
    long next = low + product;
    high += Math.multiplyHigh(a, b) + (((low & product) | ((low | product) & ~next)) >>> 63);
    low = next;
  }

  public BigInteger value() {
    return BigInteger.valueOf(high + (low >>> 63)).shiftLeft(64).add(BigInteger.valueOf(low));
  }
}
