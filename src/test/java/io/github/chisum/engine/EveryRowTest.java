package io.github.chisum.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.CheckFailedException;
import io.github.chisum.FaultyKernel;
import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.checks.Checksums;
import io.github.chisum.engine.checks.CompanionSum;
import io.github.chisum.engine.checks.GroupLaw;
import io.github.chisum.engine.methods.Engine;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The checksums and the group law, each shown errors that genus theory lets pass. */
class EveryRowTest {
  private static Optional<String> sum(long to, Consumer<Rows> change) {
    Block block = new Block(new Range(3, to), Method.SIEVE);
    Engine engine = BlockRows.engine(block.wholeRows(), Progress.NONE);
    Checksums.Adder adder = new Checksums.Adder(to, Detail.TWELFTHS);
    for (long from = 3; from <= to; from += Rows.SPAN) {
      Rows rows = Computed.blank(new Range(from, Math.min(to, from + Rows.SPAN - 1)));
      engine.fill(rows);
      change.accept(rows);
      adder.add(rows);
    }
    return adder.share().failure(Detail.TWELFTHS);
  }

  /** Changes h and the companion's h, and the twelfths with them. */
  private static void shift(Rows rows, int row, int h, int companion) {
    Twelfths twelfths = Twelfths.of(rows.n[row]);
    rows.h[row] += h;
    for (int k = 0; k < Rows.SUMS; k++) {
      rows.e[k][row] +=
          (twelfths.ofH[k] * h + Twelfths.ofG(k) * twelfths.multiplier * companion) / 4;
    }
  }

  @Test
  void theChecksumsHoldAtEveryBound() {
    // Both values are the side with the class numbers, summed by PARI/GP 2.15.2 with qfbhclassno.
    assertThat(CompanionSum.divisorSide(999)).isEqualTo(1_219_135);
    assertThat(CompanionSum.divisorSide(999_999)).isEqualTo(3 * 411_043_257_109L);
    LongStream.concat(
            LongStream.rangeClosed(3, 400), LongStream.rangeClosed((1 << 20) - 2, (1 << 20) + 1))
        .forEach(to -> assertThat(sum(to, rows -> {})).as("to %d", to).isEmpty());
  }

  @Test
  void anyOneWrongValueBreaksItsChecksum() {
    for (long to : new long[] {200, 203, 211}) {
      for (int i = 2; i < Naive.fields(3, to).length; i++) {
        int row = i;
        assertThat(sum(to, rows -> shift(rows, row, 4, 0)).orElseThrow()).contains("wrong h");
        assertThat(sum(to, rows -> shift(rows, row, 0, 4)).orElseThrow()).contains("wrong E_0(12)");
      }
    }
  }

  @Test
  void theGroupLawCatchesNearlyEveryWrongRowAndNamesIt() {
    Range range = new Range(1L << 30, (1L << 30) + 2000);
    BlockRows source =
        new BlockRows(
            new RowRequest(new Block(range, Method.SIEVE), Detail.TWELFTHS), Progress.NONE);
    source.next();
    Rows all = source.rows();
    Rows one = new Rows();
    one.size = 1;
    GroupLaw law = new GroupLaw();
    int passed = 0;
    for (int i = 0; i < 2 * all.size; i++) {
      one.n[0] = all.n[i / 2];
      one.h[0] = all.h[i / 2];
      one.omega[0] = all.omega[i / 2];
      one.e[0][0] = all.e[0][i / 2];
      shift(one, 0, i % 2 * 256, 256 - i % 2 * 256);
      try {
        law.check(one, Detail.TWELFTHS);
        passed++;
      } catch (CheckFailedException e) {
        assertThat(e)
            .hasMessageStartingWith(
                "D = -" + one.n[0] + (i % 2 == 1 ? ": h = " : ": the companion's h = "))
            .hasMessageContaining("group law");
      }
    }
    assertThat(passed).isLessThan(all.size / 50);
  }

  static Stream<FaultyKernel.Fault> faults() {
    return Stream.of(FaultyKernel.Site.values())
        .flatMap(
            site ->
                Stream.of(false, true)
                    .flatMap(
                        companion ->
                            Stream.of(1, 6, 500)
                                .map(entries -> new FaultyKernel.Fault(site, companion, entries))));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void noFaultOfTheSievePassesEitherCheck(FaultyKernel.Fault fault) {
    try (FaultyKernel.Fault unused = fault.plant()) {
      assertThat(sum(250_000, rows -> {})).isPresent();
    }
    try (FaultyKernel.Fault unused = fault.plant()) {
      assertThatThrownBy(() -> Computed.rows(50_000_000, 50_200_000, Method.SIEVE))
          .isInstanceOf(CheckFailedException.class)
          .hasMessageStartingWith("D = -50");
    }
  }

  @Test
  void aProgressThatThrowsStopsTheSieveWhileItCounts() {
    int[] calls = {0};
    Progress progress =
        share -> {
          if (++calls[0] == 100) {
            throw new CancellationException("killed");
          }
        };
    // Left alone, this would count for many minutes.
    assertThatThrownBy(
            () ->
                new BlockRows(
                    new Block(new Range(1L << 40, (1L << 40) + 100_000), Method.SIEVE).wholeRows(),
                    progress))
        .hasMessage("killed");
  }
}
