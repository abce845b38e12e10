package io.github.chisum;

import io.github.chisum.arithmetic.Integers;
import io.github.chisum.forms.Form;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** The judges of the tests: definitions taken literally, with no use of the code under test. */
public final class Naive {
  private Naive() {}

  /** The Kronecker symbol, by factoring n and Euler's criterion. */
  public static int kronecker(long a, long n) {
    if (n == 0) {
      return Math.abs(a) == 1 ? 1 : 0;
    }
    int symbol = n < 0 && a < 0 ? -1 : 1;
    long rest = Math.abs(n);
    for (long p = 2; p * p <= rest; p++) {
      for (; rest % p == 0; rest /= p) {
        symbol *= atPrime(a, p);
      }
    }
    return rest > 1 ? symbol * atPrime(a, rest) : symbol;
  }

  private static int atPrime(long a, long p) {
    if (a % p == 0) {
      return 0;
    }
    if (p == 2) {
      return Math.floorMod(a, 8) == 1 || Math.floorMod(a, 8) == 7 ? 1 : -1;
    }
    BigInteger power =
        BigInteger.valueOf(a).modPow(BigInteger.valueOf(p / 2), BigInteger.valueOf(p));
    return power.equals(BigInteger.ONE) ? 1 : -1;
  }

  /** Tells whether −n is a fundamental discriminant. */
  public static boolean isField(long n) {
    long m = n % 4 == 0 ? n / 4 : n;
    boolean residue = n % 4 == 0 ? m % 4 == 1 || m % 4 == 2 : n % 4 == 3;
    for (long p = 2; residue && p * p <= m; p++) {
      if (m % (p * p) == 0) {
        return false;
      }
    }
    return residue;
  }

  /** The N of all fields in a range. */
  public static long[] fields(long from, long to) {
    return LongStream.rangeClosed(from, to).filter(Naive::isField).toArray();
  }

  /** The number of primes that divide n. */
  public static int omega(long n) {
    int count = 0;
    for (long p = 2; p * p <= n; p++) {
      count += n % p == 0 ? 1 : 0;
      while (n % p == 0) {
        n /= p;
      }
    }
    return count + (n > 1 ? 1 : 0);
  }

  /** χ(0) … χ(n), from its values at the primes. */
  public static byte[] character(long n) {
    byte[] chi = new byte[(int) n + 1];
    boolean[] composite = new boolean[chi.length];
    Arrays.fill(chi, 1, chi.length, (byte) 1);
    for (int p = 2; p <= n; p++) {
      if (!composite[p]) {
        int value = atPrime(-n, p);
        for (long power = p; power <= n; power *= p) {
          for (int x = (int) power; x <= n; x += (int) power) {
            composite[x] = true;
            chi[x] *= value;
          }
        }
      }
    }
    return chi;
  }

  /** E_0(B) … E_(B−1)(B), term by term. */
  public static long[] sums(long n, int base) {
    return sums(character(n), base);
  }

  /** The same, from {@link #character}. */
  public static long[] sums(byte[] chi, int base) {
    long[] e = new long[base];
    for (int x = 1; x < chi.length; x++) {
      e[(int) (((long) base * x - 1) / (chi.length - 1))] += chi[x];
    }
    return e;
  }

  /** The number of reduced forms of discriminant −n. */
  public static long classNumber(long n) {
    long count = 0;
    for (long a = 1; 3 * a * a <= n; a++) {
      for (long b = 1 - a; b <= a; b++) {
        long c = (n + b * b) / (4 * a);
        if (4 * a * c == n + b * b && (c > a || (c == a && b >= 0))) {
          count++;
        }
      }
    }
    return count;
  }

  /** The number of those whose coefficients have no common factor. */
  public static long primitiveForms(long n) {
    long count = classNumber(n);
    for (long f = 2; f * f <= n; f++) {
      count -= n % (f * f) == 0 ? primitiveForms(n / (f * f)) : 0;
    }
    return count;
  }

  /** The rows of a file of published figures. */
  public static List<long[]> published(String name) {
    try {
      return Files.readAllLines(Path.of("src/test/resources/published", name)).stream()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).mapToLong(Long::parseLong).toArray())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the primitive reduced forms of discriminant −n, by trying every a and b. */
  public static List<Form> forms(long n) {
    List<Form> forms = new ArrayList<>();
    for (long a = 1; 3 * a * a <= n; a++) {
      for (long b = 1 - a; b <= a; b++) {
        long c = (b * b + n) / (4 * a);
        if (4 * a * c == b * b + n
            && (c > a || (c == a && b >= 0))
            && Integers.gcd(Integers.gcd(a, c), Math.abs(b)) == 1) {
          forms.add(Form.of(a, b, c));
        }
      }
    }
    return forms;
  }
}
