package io.github.chisum.forms.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Naive;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.forms.Form;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plain forms judge those in lanes. */
public class PowersTest {
  /** Runs the tests in a JVM of another vector width. */
  public static void main(String[] args) throws Exception {
    new PowersTest().everySmallFieldWithEverySmallExponent("engine.vector.VectorForms");
    new PowersTest().windowsAtEachHeight("engine.vector.VectorForms");
  }

  private static void compare(String loops, long[] n, int[] exponents, int skipped)
      throws Exception {
    Powers powers =
        new Powers(
            (FormLoops) Class.forName("io.github.chisum." + loops).getConstructor().newInstance());
    Form[] fast = new Form[n.length];
    powers.raise(
        n,
        exponents,
        n.length,
        skipped,
        (i, a, b, c) -> {
          fast[i] = Form.of(a, b, c);
          assertThat(
                  Math.abs(b) <= a
                      && a <= c
                      && Powers.isAmbiguous(a, b, c) == fast[i].isAmbiguous())
              .isTrue();
        });
    Form[] plain = new Form[n.length];
    Arrays.setAll(
        plain,
        i -> {
          Discriminant d = new Discriminant(-n[i]);
          int p =
              IntStream.iterate(2, q -> q + 1)
                  .filter(q -> d.chi(q) == 1 && BigInteger.valueOf(q).isProbablePrime(20))
                  .skip(skipped)
                  .findFirst()
                  .orElseThrow();
          return Form.ofPrime(d, p).orElseThrow().power(exponents[i]);
        });
    assertThat(fast).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"forms.lanes.FormLoops", "engine.vector.VectorForms"})
  void everySmallFieldWithEverySmallExponent(String loops) throws Exception {
    long[] n = Naive.fields(3, 3000);
    for (int exponent = 1; exponent <= 64; exponent++) {
      int[] exponents = new int[n.length];
      Arrays.fill(exponents, exponent);
      compare(loops, n, exponents, exponent % 4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"forms.lanes.FormLoops", "engine.vector.VectorForms"})
  void windowsAtEachHeight(String loops) throws Exception {
    Random random = new Random(13);
    for (long top = 12L << 44; top > 10_000; top /= 4) {
      long from = top == 12L << 44 ? top - 1500 : top - 1500 - random.nextLong(top / 2);
      long[] n =
          LongStream.range(from, from + 1500)
              .filter(one -> Discriminant.isFundamental(-one))
              .toArray();
      compare(loops, n, random.ints(n.length, 1, 1 << 30).toArray(), random.nextInt(4));
    }
  }

  @Test
  void whatTheProofDoesNotCoverIsRefused() {
    assertThatThrownBy(
            () ->
                new Powers(new FormLoops())
                    .raise(new long[] {(12L << 44) + 3}, new int[] {5}, 1, 0, (i, a, b, c) -> {}))
        .hasMessageContaining("Lanes cannot take");
  }
}
