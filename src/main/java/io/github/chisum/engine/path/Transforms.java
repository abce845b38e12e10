package io.github.chisum.engine.path;

import io.github.chisum.arithmetic.Primes;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The fast Fourier transforms of JTransforms, each on its caller's thread. */
final class Transforms {
  /** The tables of all powers of two up to 2^22 take 32 MB. */
  private static final Map<Integer, DoubleFFT_1D> KEPT = new ConcurrentHashMap<>();

  static {
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private Transforms() {}

  static DoubleFFT_1D create(int size) {
    return new DoubleFFT_1D(size);
  }

  /** Returns that of a power of two, whose tables are made once and shared. */
  static DoubleFFT_1D shared(int size) {
    return KEPT.computeIfAbsent(size, Transforms::create);
  }

  /** Bounds the memory of one transform. A size with a large prime is padded to a power of two. */
  static long heapBytes(int size) {
    return size * (LongStream.of(Primes.dividing(size)).allMatch(p -> p <= 5) ? 100L : 300L);
  }
}
