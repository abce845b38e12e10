package io.github.chisum.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.Hurwitz;
import io.github.chisum.engine.kernel.Kernel;
import io.github.chisum.engine.kernel.Kernels;
import io.github.chisum.engine.kernel.ScalarKernel;
import io.github.chisum.engine.methods.Direct;
import io.github.chisum.engine.methods.Samples;
import io.github.chisum.engine.methods.Sieve;
import io.github.chisum.engine.methods.Sieves;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Laws;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.sieve.FormCounter;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each check is shown a wrong value that it alone must catch. */
class ChecksTest {
  private static final Range WINDOW = new Range(2_000_000, 2_010_000);

  private static Rows right(Range range) {
    Rows rows = Computed.blank(range);
    new Sieve().start(new Block(range, Method.SIEVE).wholeRows(), Progress.NONE).fill(rows);
    return rows;
  }

  private static Rows withCompanionsOff(int error) {
    Rows rows = Computed.blank(WINDOW);
    Kernel kernel = Kernels.create();
    Sieves.with(
            new Block(WINDOW, Method.SIEVE).wholeRows(),
            values -> {
              int[] h = FormCounter.of(kernel, Progress.NONE).apply(values);
              return values.first() > 2 * WINDOW.to()
                  ? Arrays.stream(h).map(one -> one + error).toArray()
                  : h;
            })
        .fill(rows);
    return rows;
  }

  @Test
  void theFullFormulaCatchesAWrongShortSum() {
    Kernel faulty =
        new ScalarKernel() {
          @Override
          public long sumSquares(long p, long[] bounds, long[] counts) {
            long total = super.sumSquares(p, bounds, counts);
            counts[1]++;
            return total;
          }
        };
    assertThatThrownBy(() -> new Direct(faulty).sums(new Discriminant(-23)))
        .isInstanceOf(CheckFailedException.class)
        .hasMessage("D = -23: the short sum gives h = 5, but the full formula gives 3.");
  }

  @Test
  void theFullFormulaSeesAWrongTermInTheSecondHalf() {
    Discriminant d = new Discriminant(-255_255);
    int[] calls = {0};
    int[] faultyCall = {0};
    Kernel faulty =
        new ScalarKernel() {
          @Override
          public int halve(long[] words, int half) {
            if (++calls[0] == faultyCall[0]) {
              words[0] ^= 2;
            }
            return super.halve(words, half);
          }
        };
    new Direct(faulty).sums(d);
    // The last call is on the run that ends the period, which no short sum reads.
    faultyCall[0] = 2 * calls[0];
    assertThatThrownBy(() -> new Direct(faulty).sums(d)).isInstanceOf(CheckFailedException.class);
  }

  @Test
  void genusTheoryCatchesAWrongCompanion() {
    assertThatThrownBy(() -> withCompanionsOff(1))
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining("the companion's h");
  }

  @Test
  void samplesCatchOneThatGenusTheoryLetsPass() {
    Rows rows = withCompanionsOff(1024);
    Laws.check(rows);
    Samples samples =
        Samples.forComputing(new Block(WINDOW, Method.SIEVE).wholeRows(), Kernels.create());
    assertThatThrownBy(() -> samples.check(rows, Detail.TWELFTHS))
        .hasMessageMatching("D = -200\\d+: E_0\\(12\\) = .*, but the series method gives .*");
  }

  @Test
  void aSievedBlockHasItsSamples() {
    BlockRows source =
        new BlockRows(
            new RowRequest(new Block(WINDOW, Method.SIEVE), Detail.TWELFTHS), Progress.NONE);
    long full = 0;
    while (source.next()) {
      full +=
          IntStream.range(0, source.rows().size).filter(i -> source.rows().fullCheck[i]).count();
    }
    assertThat(source.seriesChecks()).isGreaterThanOrEqualTo(100);
    assertThat(full).isPositive();
  }

  @Test
  void theLawsCatchAnyOneChangedTwelfth() {
    for (long n : Naive.fields(3, 300)) {
      for (int k = 0; k < Rows.SUMS; k++) {
        Rows rows = right(new Range(n, n));
        Laws.check(rows);
        rows.e[k][0] += 4;
        assertThatThrownBy(() -> Laws.check(rows)).hasMessageStartingWith("D = -" + n + ": E_");
      }
    }
  }

  @Test
  void theChecksumGoesPastSixtyFourBits() {
    // Near its limit a field enters for f = 1 alone, and t runs over the odd numbers to 999.
    Rows rows = Computed.blank(new Range(1_000_000_000_039L, 1_000_000_000_039L));
    rows.h[0] = Integer.MAX_VALUE;
    Hurwitz hurwitz = new Hurwitz((rows.n[0] + 999 * 999) / 4);
    for (int i = 0; i < 2_000_000; i++) {
      hurwitz.add(rows);
    }
    assertThat(hurwitz.total())
        .isEqualTo(
            BigInteger.valueOf(6000L * Integer.MAX_VALUE).multiply(BigInteger.valueOf(2_000_000)));
  }

  @Test
  void theChecksumHoldsAndAnyWrongClassNumberBreaksIt() {
    // By PARI/GP: 6*sum(n = 1, 250, sumdiv(n, d, max(d, n/d))) + sqrtint(250).
    assertThat(Hurwitz.divisorSide(250)).isEqualTo(3 * 195_909);
    Rows rows = right(new Range(3, 1000));
    for (int wrong = -1; wrong < rows.size; wrong++) {
      for (int i = 0; i < rows.size; i++) {
        rows.h[i] = (int) Naive.classNumber(rows.n[i]) + (i == wrong ? 1 : 0);
      }
      Hurwitz hurwitz = new Hurwitz(250);
      hurwitz.add(rows);
      assertThat(hurwitz.total().longValueExact() == 3 * 195_909).isEqualTo(wrong < 0);
    }
  }
}
