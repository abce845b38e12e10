package io.github.chisum.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FactoringTest {
  @Test
  void productsOfKnownPrimesComeApart() {
    Random random = new Random(23);
    for (int trial = 0; trial < 3000; trial++) {
      List<Long> primes = new ArrayList<>();
      long n = 1;
      for (int left = 62; left >= 2 && random.nextInt(8) > 0; ) {
        int bits = 2 + random.nextInt(left - 1);
        long p = BigInteger.probablePrime(bits, random).longValue();
        do {
          primes.add(p);
          n *= p;
          left -= bits;
        } while (bits <= left && random.nextBoolean());
      }
      assertThat(Factoring.of(n))
          .containsExactly(primes.stream().mapToLong(p -> p).sorted().toArray());
    }
  }

  /** This one passes the strong test to every prime base up to 31. */
  @Test
  void aStrongPseudoprimeComesApart() {
    assertThat(Factoring.of(3825123056546413051L)).containsExactly(149491, 747451, 34233211);
  }
}
